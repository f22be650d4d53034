utility: srp

clauses:
  general_service_meter:
    - kind: fixed
      code: meter
      description: Meter
      rate: {by: meter_type, cases: {demand: 6.11, ct_pt: 16.88}}

  contract_facilities:
    - kind: fixed
      code: facilities
      description: Monthly facilities charge
      source: Facilities Rider
      rate: {attribute: facilities_charge}

  # Adjustments D, E and F, which every general service, pumping and large general service plan but E-34 has.
  business_adjustments:
    - &power_factor
      kind: power_factor
      code: power_factor.energy
      description: Average power factor
      source: Adjustment D
      when: {attributes: {power_factor_adjustment: true}}
      target: 0.85
      adjusts: energy
      measure: average
    - <<: *power_factor
      code: power_factor.demand
      description: Power factor of the highest demand
      adjusts: demand
      measure: peak
    - kind: phase_imbalance
      code: phase_imbalance
      description: Phase imbalance
      source: Adjustment E
      measurement: phase_imbalance_percent
      above_percent: 5
    - kind: energy
      code: aggregation_discount
      description: Aggregation discount
      source: Adjustment F
      when: {attributes: {aggregation_discount: true}}
      rate: -0.0003

  primary_voltage:
    - kind: percent
      code: primary_voltage
      description: Primary voltage deduction
      source: Adjustment G
      when: {attributes: {primary_voltage: true}}
      of: [demand, energy]
      rate: -0.01

  transformation:
    - kind: percent
      code: transformation
      description: Transformation by SRP
      source: Adjustment G
      when: {attributes: {srp_transformation: true}}
      of: [demand, energy]
      rate: 0.01

  # The other half of the clause, the service charge, is on every bill.
  contract_minimum:
    - kind: minimum
      code: minimum
      description: Minimum bill
      source: Minimum Bill
      when: {attributes: {contract_minimum: {above: 0}}}
      amount: {attribute: contract_minimum}

  fixed_charges_minimum:
    - kind: minimum
      code: minimum
      description: Minimum bill
      source: Minimum Bill
      plus_lines: [service, meter, facilities]

  unmetered_energy:
    - kind: assumed_energy
      code: estimated_energy
      description: Estimated energy
      source: Condition A
      kwh: {attribute: estimated_kwh}

  equipment_fee:
    - kind: fees
      code: fee
      description: Fees
      source: Conditions
      items:
        additional_equipment: &equipment {description: Additional equipment at cost}

  unmetered_fees:
    - kind: fees
      code: fee
      description: Fees
      source: Conditions
      items:
        additional_equipment: *equipment
        unreported_device: {description: Unmetered device not reported, rate: 150.00}
        connection: {description: Back-billed connection fee}

  tax:
    - kind: percent
      code: tax
      description: Tax
      source: Adjustment C
      stage: tax
      rate: {adjustment: tax, required: false}
