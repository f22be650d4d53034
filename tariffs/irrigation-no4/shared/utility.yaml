# The sheet does not name its cooperative.
utility: irrigation-no4
name: Irrigation Schedule No. 4
timezone: America/Phoenix

attributes:
  contract_minimum:
    type: number
    description: The monthly minimum charge in a written contract, in dollars
    default: 0
  power_factor_adjustment:
    type: flag
    description: Whether the cooperative adjusts demand for power factor even when it is under 50 kW
    default: false
  transformer_kva:
    type: number
    description: The installed transformer capacity, in kVA

clauses:
  power_factor:
    - kind: power_factor
      code: power_factor
      description: Power factor
      source: Schedule No. 4, Power Factor Adjustment
      target: 0.90
      measure: lowest
      method: points
      lagging_only: true
      idle_kw: 5
      from_kw: {by: power_factor_adjustment, cases: {true: 0, false: 50}}

  minimum:
    - kind: minimum
      code: minimum
      description: Minimum charge
      amount:
        take: greatest
        of: [{attribute: contract_minimum}, {take: product, of: [1.75, {attribute: transformer_kva}]}]

  adjustments:
    - kind: energy
      code: purchased_power
      description: Purchased power cost adjustment
      stage: adjustment
      rate: {adjustment: purchased_power, required: false}
    - kind: energy
      code: dsm
      description: Demand-side management adder
      stage: adjustment
      rate: {adjustment: dsm, required: false}
    - kind: energy
      code: rest
      description: Renewable energy adder
      stage: adjustment
      of: delivered
      rate: {adjustment: rest, required: false}
    - kind: percent
      code: tax
      description: Tax
      stage: tax
      rate: {adjustment: tax, required: false}
