id: ssvec/RA
name: Residential Auxiliary Service
availability:
  customers: [residential]
  max_kw: 50
  condition: a separately metered well, shop or barn, beside a home on R or RT
attributes:
  rest_class: {default: residential}
interpretations:
  - Demand is billed in kW unless the account has kva_billing.
  - Schedule REST does not list RA, which takes the residential cap.

versions:
  - from: 2017-11-01
    source: Schedule RA
    demands:
      billing: {kva_if: kva_billing, round_to: 1, floor: 3}
    charges:
      - use: general_service
      - use: contract_minimum
      - use: rest
      - use: adjustments
