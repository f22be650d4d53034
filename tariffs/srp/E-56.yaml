id: srp/E-56
name: Public Lighting
availability:
  customers: [lighting]
  condition: photocell lighting of streets or other public places
metered: false

interpretations:
  - Each light is billed either as a luminaire or by its controller's kVA. An account may have some of each.
  - The account gives SRP's estimate as estimated_kwh. Where a cycle has two seasons, it is shared between them by days.
  - The minimum bill is the facilities and energy charges, which are the whole bill, so it never adds a line.

not_modelled:
  - An installation that SRP chooses to meter, because the plan takes no readings. Give each month's metered energy as
    estimated_kwh.

versions:
  - from: 2023-11-01
    source: Price Plan E-56
    seasons: lighting
    charges:
      - kind: fixed
        code: facilities.luminaires
        description: Monthly distribution facilities charge, luminaires
        quantity: {attribute: luminaires}
        unit: luminaire
        rate: 3.76
      - kind: fixed
        code: facilities.controllers
        description: Monthly distribution facilities charge, controllers
        quantity: {attribute: controller_kva}
        unit: kVA
        rate: 2.95
      - use: unmetered_energy
      - kind: energy
        code: energy
        description: Energy
        rate:
          by_season:
            summer:
              total: 0.0773
              components:
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0297
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0771
              components:
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0296
                fuel_and_purchased_power: 0.0436
      - use: unmetered_fees
      - use: tax
