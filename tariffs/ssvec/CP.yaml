id: ssvec/CP
name: Contract Power Service
availability: {customers: [business], min_kw: 1000, condition: a negotiated contract for year-round service}
attributes:
  contract_service_charge:
    type: number
    description: The contract's service charge, in dollars a month
  contract_demand_rate:
    type: number
    description: The contract's capacity charge, in dollars a kVA
  contract_energy_rate:
    type: number
    description: The contract's energy charge, in dollars a kWh
  contract_other_charges:
    type: number
    description: The contract's facilities and other charges, in dollars a month
    default: 0
interpretations:
  - Billing capacity is the highest 15-minute kVA, and at least contract_kva.
  - Schedule REST does not list CP, which takes the $45 cap of the other non-residential rates.
  - REST has the $250 cap in a billing period whose highest 15-minute demand is over 3,000 kW.
not_modelled:
  - >-
    Time-of-use prices and other negotiated terms, which the book does not give. Write such a contract as
    its own tariff file.

versions:
  - from: 2017-11-01
    source: Schedule CP
    demands:
      billing: {unit: kVA, floor: {attribute: contract_kva}}
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate: {attribute: contract_service_charge}
      - kind: demand
        code: demand
        description: Billing capacity
        demand: billing
        rate: {attribute: contract_demand_rate}
      - kind: energy
        code: energy
        description: Energy
        rate: {attribute: contract_energy_rate}
      - kind: fixed
        code: other
        description: Other contract charges
        rate: {attribute: contract_other_charges}
      - use: contract_minimum
      - use: rest_large_power
      - use: adjustments
