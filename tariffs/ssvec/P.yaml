id: ssvec/P
name: Large Power Service
availability: {customers: [business]}
attributes:
  rest_class: {default: commercial}
  requested_transformer_kva:
    type: number
    description: The capacity of a dedicated transformer that the customer asked to have larger than usual, in kVA
    default: 0
interpretations:
  - The minimum charge is compared with the bill after the primary service discount.
  - Facilities are customer-owned, for the $515 minimum, when the account has customer_owned_transformer.
  - REST has the $250 cap in a billing period whose highest 15-minute demand is over 3,000 kW.

versions:
  - from: 2017-11-01
    source: Schedule P
    demands:
      billing:
        unit: kVA
        round_to: 1
        floor: {take: greatest, of: [50, {take: product, of: [0.60, {attribute: requested_transformer_kva}]}]}
    charges:
      - use: large_power_service
      - kind: demand
        code: demand
        description: Billing capacity
        demand: billing
        rate:
          total: 8.00
          components: {power_supply: 4.00, access: 4.00}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.073020
          components: {power_supply: 0.056274, access: 0.016746}
      - use: primary_discount
      - kind: minimum
        code: minimum
        description: Minimum charge
        amount: {by: customer_owned_transformer, cases: {true: 515.00, false: 565.00}}
      - use: rest_large_power
      - use: adjustments
