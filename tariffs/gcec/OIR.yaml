id: gcec/OIR
name: Optional Interruptible Rate for Irrigation Pumps
availability:
  customers: [irrigation]
  min_kw: 37
  condition: a pump of 50 HP or more, with load control equipment
attributes:
  control_equipment_cost:
    type: number
    description: The cost of control and metering equipment that the first discounts repay, in dollars
    default: 0
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - >-
    The 10% discount is on the charges that the sheet names: both delivery charges, energy, transmission and the
    purchased power adjustor. The Demand Charge component of $0.04352 a kWh is not named, and is not discounted.
  - >-
    An override is an episode named override. A period with one is billed as under Schedule I, with no discount, plus
    10% of its service, commodity and purchased power charges.

versions:
  - from: 2018-05-01
    source: Schedule OIR
    charges:
      - use: irrigation
      - use: adjustments
      - kind: energy
        code: discount.energy
        description: Interruptible discount
        stage: adjustment
        rate:
          total: -0.007202
          components:
            distribution_delivery: -0.002097
            transmission_delivery: -0.000043
            energy: -0.003667
            transmission: -0.001395
      - kind: percent
        code: discount.purchased_power
        description: Interruptible discount on purchased power
        stage: adjustment
        of: [purchased_power]
        rate: -0.10
      - kind: percent
        code: discount.forfeited
        description: Discount forfeited by an override
        stage: adjustment
        if_episode: override
        of: [discount]
        rate: -1
      - kind: percent
        code: override
        description: Override penalty
        stage: adjustment
        if_episode: override
        of: [service, energy, purchased_power]
        rate: 0.10
      - kind: cost_recovery
        code: equipment
        description: Control equipment repaid from the discount
        stage: adjustment
        amount: {attribute: control_equipment_cost}
        of: [discount]
