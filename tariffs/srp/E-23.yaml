id: srp/E-23
name: Standard Residential
availability: {customers: [residential], generation: forbidden}

interpretations:
  - Price seasons follow the month in which the cycle ends.
  - In a part cycle the 2,000 kWh block is prorated by days.
  - The minimum bill is the service charge, which is on every bill, so it never adds a line.

versions:
  - from: 2023-11-01
    source: Price Plan E-23
    seasons: by_cycle
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 20.00
          components: {billing_and_customer_service: 17.60, meter: 2.04, distribution_facilities: 0.36}
      - kind: energy
        code: energy
        description: Energy
        when: {seasons: [summer, summer_peak]}
        blocks:
          - size: 2000
            rate:
              by_season:
                summer:
                  total: 0.1267
                  components:
                    distribution_delivery: 0.0237
                    transmission: 0.0113
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0019
                    ancillary_services_3_6: 0.0009
                    system_benefits: 0.0029
                    generation: 0.0424
                    fuel_and_purchased_power: 0.0436
                summer_peak:
                  total: 0.1333
                  components:
                    distribution_delivery: 0.0249
                    transmission: 0.0123
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0021
                    ancillary_services_3_6: 0.0013
                    system_benefits: 0.0029
                    generation: 0.0462
                    fuel_and_purchased_power: 0.0436
          - rate:
              by_season:
                summer:
                  total: 0.1310
                  components:
                    distribution_delivery: 0.0258
                    transmission: 0.0123
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0020
                    ancillary_services_3_6: 0.0013
                    system_benefits: 0.0029
                    generation: 0.0431
                    fuel_and_purchased_power: 0.0436
                summer_peak:
                  total: 0.1446
                  components:
                    distribution_delivery: 0.0280
                    transmission: 0.0134
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0023
                    ancillary_services_3_6: 0.0017
                    system_benefits: 0.0029
                    generation: 0.0527
                    fuel_and_purchased_power: 0.0436
      - kind: energy
        code: energy
        description: Energy
        when: {seasons: [winter]}
        rate:
          by_season:
            winter:
              total: 0.0976
              components:
                distribution_delivery: 0.0121
                transmission: 0.0079
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0015
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0290
                fuel_and_purchased_power: 0.0435
      - use: equipment_fee
      - use: tax
