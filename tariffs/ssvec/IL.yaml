id: ssvec/IL
name: Optional Irrigation Load Factor Rate
availability:
  customers: [irrigation]
  condition: a written agreement that guarantees a monthly load factor, for at least five months
attributes:
  rest_class: {default: irrigation}
interpretations:
  - The minimum of $28.75 a kVA applies to the service and energy charges together.
  - IL is printed within Schedule IS, and has its annual minimum.
  - >-
    The year of the annual minimum starts with the account's first cycle and runs on across IS, IL, CD, CBW and CW.
    What is left of the minimum is billed in the twelfth cycle, at move-out, or on a change to another schedule.

versions:
  - from: 2017-11-01
    source: Schedule IS, rate I-L
    demands:
      billing: {unit: kVA}
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 35.00
          components: {metering: 4.60, meter_reading: 0.49, billing: 6.21, access: 23.70}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.088131
          components: {power_supply: 0.074500, access: 0.013631}
      - kind: minimum
        code: minimum.load_factor
        description: Load factor minimum charge
        amount: 28.75
        per_demand: billing
      - use: contract_minimum
      - use: annual_minimum
      - use: rest
      - use: adjustments
