id: ssvec/GS
name: General Service
availability: {customers: [business, irrigation], max_kw: 50}
interpretations:
  - Demand is billed in kW unless the account has kva_billing.

versions:
  - from: 2017-11-01
    source: Schedule GS
    demands:
      billing: {kva_if: kva_billing, round_to: 1, floor: 3}
    charges:
      - use: general_service
      - use: contract_minimum
      - use: rest
      - use: adjustments
