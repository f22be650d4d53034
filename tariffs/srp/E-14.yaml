id: srp/E-14
name: Residential Customer Generation Electric Vehicle Export
availability:
  customers: [residential]
  generation: required
  condition: a battery or plug-in hybrid electric vehicle

interpretations:
  - Time-of-use hours follow each interval's own date, and price seasons follow the month in which the cycle ends.
  - A holiday on a Saturday is observed on the Friday before, and one on a Sunday on the Monday after.
  - A service of exactly 200 amperes pays the lower service charge.
  - The minimum bill is the service charge, which is on every bill. Credit for exported energy comes after the minimum,
    so a bill can be lower, or negative.
  - The scan scatters the service charge table. Its figures are those of E-13, and are read in the same order.

versions:
  - from: 2023-11-01
    source: Price Plan E-14
    seasons: by_cycle
    calendar: electric_vehicle
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          by: service_amps
          steps:
            - up_to: 200
              value:
                total: 32.44
                components: {billing_and_customer_service: 17.60, meter: 2.04, distribution_facilities: 12.80}
            - value:
                total: 45.44
                components: {billing_and_customer_service: 17.60, meter: 2.04, distribution_facilities: 25.80}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.2270
              components:
                distribution_delivery: 0.0733
                transmission: 0.0330
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0049
                ancillary_services_3_6: 0.0034
                system_benefits: 0.0029
                generation: 0.0659
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.2585
              components:
                distribution_delivery: 0.0877
                transmission: 0.0395
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0063
                ancillary_services_3_6: 0.0040
                system_benefits: 0.0029
                generation: 0.0745
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.1145
              components:
                distribution_delivery: 0.0127
                transmission: 0.0112
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0027
                ancillary_services_3_6: 0.0016
                system_benefits: 0.0029
                generation: 0.0399
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0941
              components:
                distribution_delivery: 0.0085
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0343
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.0946
              components:
                distribution_delivery: 0.0086
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0347
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0931
              components:
                distribution_delivery: 0.0074
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0345
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.super_off_peak
        description: Super off-peak energy
        periods: [super_off_peak]
        rate:
          by_season:
            summer:
              total: 0.0787
              components:
                distribution_delivery: 0.0085
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0189
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.0790
              components:
                distribution_delivery: 0.0086
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0191
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0769
              components:
                distribution_delivery: 0.0074
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0183
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: export
        description: Exported energy credit
        stage: rider
        of: received
        rate: -0.0281
      - use: equipment_fee
      - use: tax
