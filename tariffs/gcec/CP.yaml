id: gcec/CP
name: Contract Power Service
availability: {customers: [business], min_kw: 2500, condition: a negotiated contract for year-round service}
attributes:
  contract_service_charge:
    type: number
    description: The contract's service charge, in dollars a month
  contract_demand_rate:
    type: number
    description: The contract's demand charge, in dollars a kW
  contract_energy_rate:
    type: number
    description: The contract's energy charge, in dollars a kWh
  contract_other_charges:
    type: number
    description: The contract's facilities and other charges, in dollars a month
    default: 0
  power_factor_adjustment:
    type: flag
    description: Whether the cooperative has elected to adjust demand for a power factor under 95%
    default: false
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - >-
    Demand is the highest 15-minute kW. The power factor is that over the highest kVA, unless a measurement named
    power_factor gives a tested one.
not_modelled:
  - >-
    Time-of-use prices and other negotiated terms, which the book does not give. Write such a contract as
    its own tariff file.

versions:
  - from: 2018-05-01
    source: Schedule CP
    demands:
      billing: {}
    charges:
      - kind: power_factor
        code: power_factor
        description: Power factor
        when: {attributes: {power_factor_adjustment: true}}
        target: 0.95
        measurement: power_factor
      - kind: fixed
        code: service
        description: Monthly service charge
        rate: {attribute: contract_service_charge}
      - kind: demand
        code: demand
        description: Demand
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
      - use: adjustments
