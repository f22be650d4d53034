id: srp/energy-for-education
name: Energy for Education Pilot Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-61]
availability: {condition: a public or charter school, closed: Frozen from new participation}

attributes:
  equipment_payment:
    type: number
    description: The monthly payment for replaced or retrofitted equipment in the written agreement, in dollars

interpretations:
  - E-33 is not in the rider's own list, but its sheet offers it.
  - The book leaves the amortized equipment cost to each agreement. It is taken as a level monthly payment.

versions:
  - from: 2019-05-01
    source: Energy for Education Pilot Rider, Condition A
    charges:
      - {kind: fixed, code: education_equipment, description: Equipment payment, rate: {attribute: equipment_payment}}
