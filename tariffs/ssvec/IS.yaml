id: ssvec/IS
name: Irrigation Service
availability: {customers: [irrigation]}
attributes:
  rest_class: {default: irrigation}
interpretations:
  - Seasons follow the cycle. Billing capacity is not rounded.
  - >-
    The year of the annual minimum starts with the account's first cycle and runs on across IS, IL, CD, CBW and CW.
    What is left of the minimum is billed in the twelfth cycle, at move-out, or on a change to another schedule.

versions:
  - from: 2017-11-01
    source: Schedule IS
    seasons:
      follow: cycle
      months: {summer: [4, 5, 6, 7, 8, 9, 10], winter: [11, 12, 1, 2, 3]}
    demands:
      billing: {unit: kVA}
    charges:
      - use: irrigation_service
      - kind: demand
        code: demand
        description: Billing capacity
        when: {seasons: [summer]}
        demand: billing
        rate:
          total: 8.25
          components: {power_supply: 6.75, access: 1.50}
      - kind: energy
        code: energy
        description: Energy
        when: {seasons: [summer]}
        rate:
          total: 0.082502
          components: {power_supply: 0.037100, access: 0.045402}
      - kind: energy
        code: energy
        description: Energy
        when: {seasons: [winter]}
        blocks:
          - size: 300
            per_demand: billing
            rate: {total: 0.108284, components: {power_supply: 0.050600, access: 0.057684}}
          - rate: {total: 0.081198, components: {power_supply: 0.035600, access: 0.045598}}
      - use: contract_minimum
      - use: annual_minimum
      - use: rest
      - use: adjustments
