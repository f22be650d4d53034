id: ssvec/IP
name: Industrial Power Service
availability: {customers: [business], min_kw: 500}
attributes:
  rest_class: {default: commercial}
  transformer_kva:
    type: number
    description: The installed capacity of dedicated transformers, in kVA (0 if there are none)
interpretations:
  - Billing capacity is not rounded, and the first energy block is sized by it after its floors.
  - The minimum charge is the service and capacity charges after the primary service discount, so it adds nothing.
  - REST has the $250 cap in a billing period whose highest 15-minute demand is over 3,000 kW.

versions:
  - from: 2017-11-01
    source: Schedule IP
    demands:
      billing:
        unit: kVA
        floor:
          take: greatest
          of: [500, {take: product, of: [0.60, {attribute: transformer_kva}]}, {attribute: contract_kva}]
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 400.00
          components: {metering: 4.57, meter_reading: 0.50, billing: 6.31, access: 388.62}
      - kind: demand
        code: demand
        description: Billing capacity
        demand: billing
        rate:
          total: 7.00
          components: {power_supply: 4.00, access: 3.00}
      - kind: energy
        code: energy
        description: Energy
        blocks:
          - size: 400
            per_demand: billing
            rate: {total: 0.073135, components: {power_supply: 0.056389, access: 0.016746}}
          - rate: {total: 0.046746, components: {power_supply: 0.030000, access: 0.016746}}
      - {use: primary_discount, rate: -0.50}
      - use: rest_large_power
      - use: adjustments
