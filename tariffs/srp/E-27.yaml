id: srp/E-27
name: Customer Generation
availability: {customers: [residential], generation: required}

interpretations:
  - Time-of-use hours follow each interval's own date, and price seasons follow the month in which the cycle ends.
  - A holiday on a Saturday is observed on the Friday before, and one on a Sunday on the Monday after.
  - A service of exactly 200 amperes pays the lower service charge.
  - Energy is netted over the cycle in each time-of-use period, and a net export is credited at that period's retail
    price. Demand is of delivered energy and is not netted.
  - The minimum bill is the service charge, which is on every bill. Credit for exported energy comes after the minimum,
    so a bill can be lower, or negative.

versions:
  - from: 2023-11-01
    source: Price Plan E-27
    seasons: by_cycle
    calendar: residential
    demand_minutes: 30
    demands:
      on_peak: {periods: [on_peak]}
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
      - kind: demand
        code: demand
        description: On-peak demand
        demand: on_peak
        blocks:
          - size: 3
            rate:
              by_season:
                summer:
                  total: 7.89
                  components:
                    distribution_delivery: 2.88
                    transmission: 0.98
                    transmission_cost_adjustment: 0.00
                    generation: 4.03
                summer_peak:
                  total: 9.43
                  components:
                    distribution_delivery: 3.00
                    transmission: 1.28
                    transmission_cost_adjustment: 0.00
                    generation: 5.15
                winter:
                  total: 3.49
                  components:
                    distribution_delivery: 0.66
                    transmission: 0.48
                    transmission_cost_adjustment: 0.00
                    generation: 2.35
          - size: 7
            rate:
              by_season:
                summer:
                  total: 14.37
                  components:
                    distribution_delivery: 5.07
                    transmission: 1.78
                    transmission_cost_adjustment: 0.00
                    generation: 7.52
                summer_peak:
                  total: 17.51
                  components:
                    distribution_delivery: 5.33
                    transmission: 2.40
                    transmission_cost_adjustment: 0.00
                    generation: 9.78
                winter:
                  total: 5.58
                  components:
                    distribution_delivery: 1.05
                    transmission: 0.78
                    transmission_cost_adjustment: 0.00
                    generation: 3.75
          - rate:
              by_season:
                summer:
                  total: 27.28
                  components:
                    distribution_delivery: 10.29
                    transmission: 3.40
                    transmission_cost_adjustment: 0.00
                    generation: 13.59
                summer_peak:
                  total: 33.59
                  components:
                    distribution_delivery: 11.30
                    transmission: 4.59
                    transmission_cost_adjustment: 0.00
                    generation: 17.70
                winter:
                  total: 9.57
                  components:
                    distribution_delivery: 1.98
                    transmission: 1.20
                    transmission_cost_adjustment: 0.00
                    generation: 6.39
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        of: net
        rate:
          by_season:
            summer:
              total: 0.0638
              components:
                ancillary_services_1_2: 0.0041
                ancillary_services_3_6: 0.0047
                system_benefits: 0.0029
                generation: 0.0085
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.0798
              components:
                ancillary_services_1_2: 0.0109
                ancillary_services_3_6: 0.0058
                system_benefits: 0.0029
                generation: 0.0166
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0604
              components:
                ancillary_services_1_2: 0.0030
                ancillary_services_3_6: 0.0026
                system_benefits: 0.0029
                generation: 0.0084
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        of: net
        rate:
          by_season:
            summer:
              total: 0.0536
              components:
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0054
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.0588
              components:
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0106
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0564
              components:
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0083
                fuel_and_purchased_power: 0.0435
      - use: equipment_fee
      - use: tax
