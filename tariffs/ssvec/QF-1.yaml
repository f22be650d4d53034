id: ssvec/QF-1
name: Cogeneration Qualifying Facilities under 100 kW
kind: rider
applies_to:
  [ssvec/R, ssvec/R-DG, ssvec/RT, ssvec/RA, ssvec/GS, ssvec/GT, ssvec/P, ssvec/PT, ssvec/IP, ssvec/IS, ssvec/IL,
   ssvec/CD, ssvec/CBW, ssvec/CW, ssvec/CD-Large, ssvec/CP]
excludes: [ssvec/NM-1, ssvec/DG, ssvec/COGEN-1]
availability: {generation: required, condition: a qualifying facility under 100 kW and a written contract}
attributes:
  firm_power:
    type: flag
    description: Whether the customer's contract is to supply firm power
    default: false
interpretations:
  - An adjustment named wholesale_energy gives the sum of the supplier's energy and fuel charges, in dollars a kWh.
  - Purchases are a credit on the bill, before tax. A total below zero is owed to the customer.
  - Billing adjustments a kWh apply to the energy that the cooperative delivers, not to what it buys.

versions:
  - from: 2017-11-01
    source: Schedule QF-1
    charges:
      - kind: energy
        code: export
        description: Energy bought from the customer
        of: received
        rate:
          take: product
          of: [{adjustment: wholesale_energy}, {by: firm_power, cases: {true: -1.10, false: -1}}]
