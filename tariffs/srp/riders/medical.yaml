id: srp/medical
name: Medical Life Support Equipment Discount Rider
kind: rider
applies_to: [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27, srp/E-27P, srp/E-28,
             srp/E-29]
excludes: [srp/economy]
availability: {condition: life support equipment in the household, closed: Frozen from new participation}

attributes:
  life_support: {type: flag, default: true, description: Whether the home has medical life-support equipment}

interpretations:
  - An account with this rider has life support, so terms that leave the rider out go to staff.
  - E-27P and E-28 are not in the rider's own list, but their sheets offer it.
  - The discount is taken straight after the plan's minimum, so before export credits, premiums, fees and tax.

versions:
  - from: 2019-05-01
    source: Medical Life Support Equipment Discount Rider
    charges:
      - kind: fixed
        code: medical
        description: Medical life support discount
        stage: minimum
        rate: -17.00
        down_to_zero: true
