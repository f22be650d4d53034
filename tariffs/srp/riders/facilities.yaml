id: srp/facilities
name: Facilities Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-66, srp/E-67,
             srp/CPP]

interpretations:
  - E-65, E-66, E-67 and CPP bill facilities_charge themselves, with or without the rider, and it is billed once.
  - On the other plans facilities_charge is for added facilities or capacity, on top of the plan's own charges.
  - The book opens the rider to other customers at SRP's discretion. That is taken as the general service and pumping
    plans that are not prepaid.
  - A contribution in aid of construction is a fee at actual cost.

versions:
  - from: 2019-10-01
    source: Facilities Rider
    charges:
      - kind: fixed
        code: additional_facilities
        description: Additional facilities charge
        when: {schedules: [srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63]}
        rate: {attribute: facilities_charge}
      - kind: fees
        code: fee
        description: Fees
        items:
          construction_contribution: {description: Contribution in aid of construction}
