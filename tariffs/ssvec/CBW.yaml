id: ssvec/CBW
name: Controlled Irrigation Service, twice-weekly control
availability:
  customers: [irrigation]
  condition: a pump of 10 HP or more, and a contract for twice-weekly load control
attributes:
  rest_class: {default: irrigation}
interpretations:
  - The discount is a share of the rounded line for the first block, and any override in the period forfeits it.
  - >-
    An override is an episode named override. The penalty is on the highest 15-minute demand, not rounded, of the
    windows that the period's overrides touch. The episode's value, if it has one, is that demand in kW. With neither
    it nor interval data, the demand register stands in, and the bill says so. It counts toward no minimum.
  - >-
    The year of the annual minimum starts with the account's first cycle and runs on across IS, IL, CD, CBW and CW.
    What is left of the minimum is billed in the twelfth cycle, at move-out, or on a change to another schedule.
  - Schedule REST does not list CBW, which takes the irrigation cap.

versions:
  - from: 2017-11-01
    source: Schedules CD, CBW & CW
    demands:
      billing: {round_to: 1}
    charges:
      - use: irrigation_service
      - use: controlled_energy
      - {use: control_discount, rate: -0.10}
      - use: contract_minimum
      - use: annual_minimum
      - use: override_penalty
      - use: control_equipment
      - use: rest
      - use: adjustments
