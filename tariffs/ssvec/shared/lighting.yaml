# What Schedules SL and S have in common.
utility: ssvec

attributes:
  fixtures:
    type: counts
    description: How many of each item of the price list the account has
  lighting_kwh:
    type: number
    description: The energy of all the account's lights, in kWh a month
    default: 0
    if_missing: purchased power, REST and DSM are not billed on the lights' energy

clauses:
  lighting_energy:
    - kind: assumed_energy
      code: assumed_energy
      description: Energy of the lights
      kwh: {attribute: lighting_kwh}
