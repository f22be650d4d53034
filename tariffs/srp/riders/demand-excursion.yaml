id: srp/demand-excursion
name: Demand Excursion Pilot Rider
kind: rider
applies_to: [srp/E-27, srp/E-27P]
availability: {closed: The pilot expired with the April 2021 billing cycle}

attributes:
  prior_peak_kw:
    type: number
    description: The highest on-peak billing demand of the 12 cycles before joining, or SRP's estimate of it

interpretations:
  - The cap is 3 kW over the highest demand that was billed, so a capped cycle raises later caps by 3 kW at most.
  - prior_peak_kw counts as the demand of the cycle before the first one billed with the rider.
  - A cycle is capped if its last day is before May 1, 2021.

versions:
  - from: 2019-05-01
    until: 2021-05-01
    source: Demand Excursion Pilot Rider, Maximum Billing Demand
    charges:
      - kind: demand_cap
        code: demand_cap
        description: Maximum billing demand
        demand: on_peak
        cycles: 12
        margin: 3
        opening: {attribute: prior_peak_kw}
