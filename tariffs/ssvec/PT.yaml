id: ssvec/PT
name: Large Power Service Time of Use
availability: {customers: [business], min_kw: 50}
attributes:
  rest_class: {default: commercial}
interpretations:
  - There are no holidays, and Saturday has on-peak hours.
  - Each capacity is the highest 15-minute kVA of its hours, with no rounding and no floor.
  - The primary service discount is on the higher of the on-peak and off-peak capacities.
  - Facilities are customer-owned, for the $251.95 minimum, when the account has customer_owned_transformer.
  - REST has the $250 cap in a billing period whose highest 15-minute demand is over 3,000 kW.

versions:
  - from: 2017-11-01
    source: Schedule PT
    calendar: time_of_use
    demands:
      on_peak: {periods: [on_peak], unit: kVA}
      off_peak: {periods: [off_peak], unit: kVA}
      billing: {unit: kVA}
    charges:
      - use: large_power_service
      - kind: demand
        code: demand.on_peak
        description: On-peak capacity
        demand: on_peak
        rate:
          total: 20.00
          components: {power_supply: 20.00, access: 0.00}
      - kind: demand
        code: demand.off_peak
        description: Off-peak capacity
        demand: off_peak
        rate:
          total: 4.00
          components: {power_supply: 0.00, access: 4.00}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.047046
          components: {power_supply: 0.030300, access: 0.016746}
      - use: primary_discount
      - kind: minimum
        code: minimum
        description: Minimum charge
        amount:
          take: greatest
          of:
            - {by: customer_owned_transformer, cases: {true: 251.95, false: 301.95}}
            - {attribute: contract_minimum}
      - use: rest_large_power
      - use: adjustments
