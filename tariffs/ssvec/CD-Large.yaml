id: ssvec/CD-Large
name: Interruptible Service
availability:
  customers: [irrigation]
  min_kw: 75
  condition: a motor of 100 HP or more, and a contract for daily load control
attributes:
  rest_class: {default: irrigation}
  pump_hp:
    type: number
    description: The pump horsepower in the contract, which sets the annual minimum
    default: 0
    if_missing: the annual minimum of 2,000 hours at the pump's billing capacity is not billed
interpretations:
  - >-
    An override is an episode named override. The penalty is on the highest 15-minute demand, not rounded, of the
    windows that the period's overrides touch. The episode's value, if it has one, is that demand in kW. With neither
    it nor interval data, the demand register stands in, and the bill says so. It counts toward no minimum.
  - The $20.00 a kW under Other Conditions is the override penalty, not a second charge.
  - >-
    Billing capacity is 0.85 kW for each horsepower. The year's energy charges are made up to the price of 2,000 hours
    at that capacity, in the twelfth cycle. A shorter year owes a twelfth of that for each of its cycles.

versions:
  - from: 2017-11-01
    source: Schedule CD-Large
    charges:
      - use: irrigation_service
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.081728
          components: {power_supply: 0.031340, access: 0.050388}
      - use: contract_minimum
      - kind: annual_minimum
        code: annual_minimum
        description: Annual minimum energy
        amount:
          take: greatest
          of:
            - {take: product, of: [2000, 0.85, {attribute: pump_hp}, 0.081728]}
            - {attribute: contract_annual_minimum}
        of: [energy]
        prorated: true
      - use: override_penalty
      - kind: fees
        code: fee
        description: Control equipment
        items:
          control_equipment: {description: Load control equipment at actual cost}
      - use: rest
      - use: adjustments
