utility: ssvec
name: Sulphur Springs Valley Electric Cooperative
timezone: America/Phoenix

attributes:
  contract_minimum:
    type: number
    description: The monthly minimum charge in a written contract, in dollars
    default: 0
  rest_class:
    type: choice
    description: The class whose monthly REST cap applies
    choices: [residential, general_service, irrigation, commercial, over_3_mw]
    default: general_service

clauses:
  adjustments:
    - kind: energy
      code: purchased_power
      description: Wholesale power and fuel cost adjustment
      source: Schedule BA
      stage: adjustment
      rate: {adjustment: purchased_power, required: false}
    - kind: energy
      code: dsm
      description: Demand-side management surcharge
      source: Schedule BA
      stage: adjustment
      rate: 0.00027
    - kind: percent
      code: tax
      description: Tax
      source: Schedule BA
      stage: tax
      rate: {adjustment: tax, required: false}
  rest:
    - kind: capped
      code: rest
      description: Renewable energy surcharge
      source: Schedule REST
      stage: adjustment
      rate: 0.00988
      cap:
        by: rest_class
        cases: {residential: 2.00, general_service: 45.00, irrigation: 40.00, commercial: 150.00, over_3_mw: 250.00}
