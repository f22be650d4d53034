id: srp/full-electric-service
name: Full Electric Service Requirements Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-61, srp/E-63, srp/E-65, srp/E-66, srp/E-67, srp/CPP]
availability: {condition: "1 MW of load over all its accounts, an energy alternative, and a term agreement"}

attributes:
  energy_discount:
    type: number
    description: The term agreement's discount on the generation and fuel components, in dollars a kWh

interpretations:
  - E-33 and CPP are not in the rider's heading, but their sheets offer it.
  - The book leaves the discount to each agreement. It is taken as dollars for each kWh billed under the plan.

versions:
  - from: 2019-05-01
    source: Full Electric Service Requirements Rider, Condition A
    charges:
      - kind: energy
        code: full_service_discount
        description: Full electric service discount
        rate: {take: product, of: [-1, {attribute: energy_discount}]}
