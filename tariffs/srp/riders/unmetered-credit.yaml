id: srp/unmetered-credit
name: Unmetered Credit Rider
kind: rider
applies_to: [srp/E-36]
metered: false

attributes:
  estimated_kw:
    type: number
    description: SRP's estimate of the unmetered demand, in kW

interpretations:
  - The account is billed without readings, from estimated_kwh. With meter_type non_demand it has no billing demand, and
    with demand it is billed on estimated_kw.
  - E-36's meter charge stays on the bill, and the credit cancels it.

requires:
  - {attributes: {meter_type: [non_demand, demand]}, reason: an unmetered account has no CT/PT meter}

versions:
  - from: 2019-05-01
    source: Unmetered Credit Rider
    demands:
      billing: {floor: {attribute: estimated_kw}}
    charges:
      - {use: unmetered_energy}
      - {kind: fixed, code: meter_credit, description: Meter credit, rate: -6.11}
