id: gcec/QF
name: Cogeneration Qualifying Facilities under 100 kW
kind: rider
applies_to: [gcec/A, gcec/A-TOU, gcec/B, gcec/C, gcec/I, gcec/OIR, gcec/CP]
excludes: [gcec/COGEN]
availability: {generation: required, condition: a qualifying facility under 100 kW and a written contract}
attributes:
  firm_power:
    type: flag
    description: Whether the customer's contract is to supply firm power
    default: false
interpretations:
  - An adjustment named wholesale_energy gives the sum of the supplier's energy and fuel charges, in dollars a kWh.
  - Purchases are a credit on the bill, before tax. A total below zero is owed to the customer.
  - The purchased power adjustor does not apply to what the cooperative buys. It still applies to what it delivers.

versions:
  - from: 2008-05-01
    source: Schedule QF
    charges:
      - kind: energy
        code: export
        description: Energy bought from the customer
        of: received
        rate:
          take: product
          of: [{adjustment: wholesale_energy}, {by: firm_power, cases: {true: -1.10, false: -1}}]
