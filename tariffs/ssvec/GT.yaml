id: ssvec/GT
name: General Service and Small Power Time-of-Use
availability: {customers: [business, irrigation], max_kw: 50}
interpretations:
  - Demand is billed in kW unless the account has kva_billing.
  - There are no holidays, and Saturday has on-peak hours.
  - The 3 kW floor applies to demand, not to on-peak capacity.
  - >-
    The minimum charge is owed for at least four months of single-phase service, or six of three-phase. The months
    left at an earlier move-out are billed with the fee unexpired_minimum, at the service charge plus 3 kW of demand.

versions:
  - from: 2017-11-01
    source: Schedule GT
    calendar: time_of_use
    demands:
      billing: {kva_if: kva_billing, round_to: 1, floor: 3}
      on_peak: {periods: [on_peak], kva_if: kva_billing, round_to: 1}
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 25.00
          components: {metering: 4.62, meter_reading: 0.49, billing: 6.23, access: 13.66}
      - kind: demand
        code: demand.billing
        description: Demand
        demand: billing
        rate:
          total: 2.50
          components: {power_supply: 0.00, access: 2.50}
      - kind: demand
        code: demand.on_peak
        description: On-peak capacity
        demand: on_peak
        rate:
          total: 18.50
          components: {power_supply: 18.50, access: 0.00}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.050194
          components: {power_supply: 0.034292, access: 0.015902}
      - use: contract_minimum
      - use: rest
      - use: adjustments
      - kind: fees
        code: fee
        description: Minimum term
        items:
          unexpired_minimum:
            description: Minimum charge for the rest of the minimum term
            unit: month
            rate: {take: greatest, of: [32.50, {attribute: contract_minimum}]}
