id: srp/sustainable-energy-services
name: Sustainable Energy Services Pilot Rider
kind: rider
applies_to: [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27, srp/E-27P, srp/E-28,
             srp/E-29, srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-66,
             srp/E-67, srp/CPP]

attributes:
  sustainable_price:
    type: number
    description: The fixed price of the customer's sustainable energy program, in dollars a kWh

interpretations:
  - E-27P, E-28, E-33 and CPP are not in the rider's own list, but their sheets offer it.
  - A measurement named sustainable_kwh gives each bill's output of the reserved capacity. It is charged on top of the
    plan, and offsets nothing.

versions:
  - from: 2019-05-01
    source: Sustainable Energy Services Pilot Rider, Condition D
    charges:
      - kind: measured
        code: sustainable_energy
        description: Sustainable energy
        quantity: {measurement: sustainable_kwh}
        rate: {attribute: sustainable_price}
