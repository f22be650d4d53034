# What Schedules IS, IL, CD, CBW, CW and CD-Large have in common.
utility: ssvec

clauses:
  irrigation_service:
    - kind: fixed
      code: service
      description: Service availability charge
      rate:
        total: 30.00
        components: {metering: 4.60, meter_reading: 0.49, billing: 6.21, access: 18.70}

  controlled_energy:
    - kind: energy
      code: energy
      description: Energy
      blocks:
        - size: 300
          per_demand: billing
          rate: {total: 0.105044, components: {power_supply: 0.031340, access: 0.073704}}
        - rate: {total: 0.077657, components: {power_supply: 0.031340, access: 0.046317}}

  # Each schedule gives its own rate.
  control_discount:
    - kind: percent
      code: control_discount
      description: Load control discount
      of: [energy.block_1]
      if_line: energy.block_2
      unless_episode: override
      rate: 0

  override_penalty:
    - kind: episode_demand
      code: override
      description: Override penalty
      stage: rider
      episode: override
      rate: {total: 20.00, components: {power_supply: 20.00, access: 0.00}}

  annual_minimum:
    - kind: annual_minimum
      code: annual_minimum
      description: Annual minimum charge
      amount: {take: greatest, of: [345.00, {attribute: contract_annual_minimum}]}
      demand: billing
      demand_rate: 35.00
      of: [service, demand, energy, control_discount, minimum]
      continues_on: [ssvec/IS, ssvec/IL, ssvec/CD, ssvec/CBW, ssvec/CW]

  control_equipment:
    - kind: fees
      code: fee
      description: Control equipment
      items:
        control_equipment: {description: Load control equipment, rate: 425.00}
        control_mileage: {description: Mileage to install load control equipment, rate: 4.50, unit: mile}
