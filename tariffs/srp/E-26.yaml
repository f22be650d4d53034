id: srp/E-26
name: Residential Time-of-Use
availability: {customers: [residential], generation: forbidden}

interpretations:
  - Time-of-use hours follow each interval's own date, and price seasons follow the month in which the cycle ends.
  - A holiday on a Saturday is observed on the Friday before, and one on a Sunday on the Monday after.
  - The minimum bill is the service charge, which is on every bill, so it never adds a line.

versions:
  - from: 2023-11-01
    source: Price Plan E-26
    seasons: by_cycle
    calendar: residential
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 20.00
          components: {billing_and_customer_service: 17.60, meter: 2.04, distribution_facilities: 0.36}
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
              total: 0.0903
              components:
                distribution_delivery: 0.0085
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0305
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.0906
              components:
                distribution_delivery: 0.0086
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0307
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0885
              components:
                distribution_delivery: 0.0074
                transmission: 0.0037
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0004
                system_benefits: 0.0029
                generation: 0.0299
                fuel_and_purchased_power: 0.0435
      - use: equipment_fee
      - use: tax
