id: gcec/SCL
name: Security Lighting
metered: false
added_to: [gcec/A, gcec/A-TOU, gcec/B, gcec/C, gcec/I, gcec/OIR, gcec/CP]
availability: {customers: [lighting]}
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - The 100 W lamp is the small light of 70 kWh a month, and the 250 W lamp the large one of 175 kWh.
  - The commodity charge on that energy is in addition to the monthly charge for each light.
  - >-
    The lights are "a separate charge on the consumer's monthly electric billing", so a metered account may list this
    schedule among its riders. Their energy is priced here, and is neither netted nor counted toward that account's
    demand or minimum. A contract minimum for the lights needs an account of their own.

versions:
  - from: 2018-05-01
    source: Schedule SCL
    charges:
      - kind: fixtures
        code: lighting
        description: Security lights
        attribute: fixtures
        items:
          hps_100: {description: 100 W HPS security light, rate: 6.00, kwh: 70}
          hps_250: {description: 250 W HPS security light, rate: 7.34, kwh: 175}
      - kind: energy
        code: energy
        description: Commodity charge
        rate:
          total: 0.07651
          components:
            distribution_delivery: 0.01631
            transmission_delivery: 0.00018
            energy: 0.03490
            demand: 0.01507
            transmission: 0.00826
            base_cost_adjustment: 0.00179
      - use: contract_minimum
      - use: adjustments
