id: gcec/SL
name: Street Lighting
metered: false
availability: {customers: [lighting], condition: a contract with a public body or a community}
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - A small light is billed for 70 kWh a month and a large one for 175 kWh, as under Minimum Bills.

versions:
  - from: 2018-05-01
    source: Schedule SL
    charges:
      - kind: fixtures
        code: lighting
        description: Street lights
        attribute: fixtures
        items:
          small: {description: Small street light, kwh: 70}
          large: {description: Large street light, kwh: 175}
      - kind: energy
        code: energy
        description: Commodity charge
        rate:
          total: 0.10050
          components:
            distribution_delivery: 0.03002
            transmission_delivery: 0.00026
            energy: 0.03490
            demand: 0.01913
            transmission: 0.01526
            base_cost_adjustment: 0.00093
      - use: adjustments
