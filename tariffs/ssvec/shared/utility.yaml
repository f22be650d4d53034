utility: ssvec
name: Sulphur Springs Valley Electric Cooperative
timezone: America/Phoenix

attributes:
  contract_minimum:
    type: number
    description: The monthly minimum charge in a written contract, in dollars
    default: 0
  contract_annual_minimum:
    type: number
    description: The annual minimum charge in an irrigation contract, in dollars
    default: 0
  contract_kva:
    type: number
    description: The minimum billing capacity in a written contract, in kVA
    default: 0
  customer_owned_transformer:
    type: flag
    description: Whether the customer owns and maintains the distribution transformer
    default: false
  kva_billing:
    type: flag
    description: Whether demand is billed in kVA, for three-phase service or a power factor under 90%
    default: false
  rest_class:
    type: choice
    description: The class whose monthly REST cap applies
    choices: [residential, general_service, irrigation, commercial, over_3_mw]
    default: general_service

calendars:
  time_of_use:
    periods:
      on_peak:
        - {dates: 04-16..10-15, days: [mon, tue, wed, thu, fri, sat], hours: [13:00-19:00]}
        - {dates: 10-16..04-15, days: [mon, tue, wed, thu, fri, sat], hours: [06:00-09:00, 18:00-21:00]}
      off_peak: otherwise

clauses:
  contract_minimum:
    - kind: minimum
      code: minimum
      description: Minimum charge
      amount: {attribute: contract_minimum}

  # RA and GS print the same prices.
  general_service:
    - kind: fixed
      code: service
      description: Service availability charge
      rate:
        total: 23.00
        components: {metering: 4.62, meter_reading: 0.49, billing: 6.23, access: 11.66}
    - kind: demand
      code: demand
      description: Demand
      demand: billing
      blocks:
        - size: 3
          rate: {total: 2.50, components: {power_supply: 0.00, access: 2.50}}
        - rate: {total: 9.00, components: {power_supply: 6.50, access: 2.50}}
    - kind: energy
      code: energy
      description: Energy
      rate:
        total: 0.100991
        components: {power_supply: 0.085089, access: 0.015902}

  large_power_service:
    - kind: fixed
      code: service
      description: Service availability charge
      rate:
        total: 55.00
        components: {metering: 4.57, meter_reading: 0.50, billing: 6.31, access: 43.62}

  primary_discount:
    - kind: demand
      code: primary_discount
      description: Primary service discount
      when: {attributes: {customer_owned_transformer: true}}
      demand: billing
      rate: -1.00

  two_way_meter:
    - kind: fixed
      code: meter
      description: Bi-directional meter fee
      rate: 2.70
