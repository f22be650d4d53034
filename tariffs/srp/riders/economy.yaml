id: srp/economy
name: Economy Discount Rider
kind: rider
applies_to: [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-24, srp/E-26, srp/E-27, srp/E-27P,
             srp/E-28, srp/E-29]
excludes: [srp/medical]
availability: {condition: a household income at or below 150% of the federal poverty guidelines}

interpretations:
  - E-27P and E-28 are not in the rider's own list, but their sheets offer it.
  - The discount is taken straight after the plan's minimum, so before export credits, premiums, fees and tax.
  - On E-24 it accrues by the day, at $23.00 x 12 / 365.

versions:
  - from: 2019-05-01
    source: Economy Discount Rider
    charges:
      - {kind: fixed, code: economy, description: Economy discount, stage: minimum, rate: -23.00, down_to_zero: true}
