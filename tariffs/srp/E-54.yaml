id: srp/E-54
name: Traffic Signal Lighting
availability:
  customers: [lighting]
  condition: traffic signals of a government body
metered: false

attributes:
  intersections:
    type: number
    description: How many intersections have signals

interpretations:
  - The account gives SRP's estimate as estimated_kwh. Where a cycle has two seasons, it is shared between them by days.
  - The minimum bill is the facilities and energy charges, which are the whole bill, so it never adds a line.

not_modelled:
  - An installation that SRP chooses to meter, because the plan takes no readings. Give each month's metered energy as
    estimated_kwh.

versions:
  - from: 2023-11-01
    source: Price Plan E-54
    seasons: lighting
    charges:
      - kind: fixed
        code: facilities
        description: Monthly distribution facilities charge
        quantity: {attribute: intersections}
        unit: intersection
        rate: 13.07
      - use: unmetered_energy
      - kind: energy
        code: energy
        description: Energy
        rate:
          by_season:
            summer:
              total: 0.1487
              components:
                distribution_delivery: 0.0324
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_3_6: 0.0013
                system_benefits: 0.0029
                billing_and_customer_service: 0.0130
                generation: 0.0554
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.1361
              components:
                distribution_delivery: 0.0298
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_3_6: 0.0011
                system_benefits: 0.0029
                billing_and_customer_service: 0.0102
                generation: 0.0484
                fuel_and_purchased_power: 0.0436
      - use: unmetered_fees
      - use: tax
