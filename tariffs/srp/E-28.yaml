id: srp/E-28
name: Residential Time-of-Day Pilot with Super Off-Peak Hours
availability:
  customers: [residential]
  generation: forbidden
  condition: one of the 2,000 places in the pilot, which enrols until May 1, 2026

interpretations:
  - Time-of-use hours follow each interval's own date, and price seasons follow the month in which the cycle ends.
    October's on-peak hours in a November cycle take the winter on-peak price.
  - A holiday on a Saturday is observed on the Friday before, and one on a Sunday on the Monday after.
  - The minimum bill is the service charge, which is on every bill, so it never adds a line.

versions:
  - from: 2023-11-01
    source: Price Plan E-28
    seasons: by_cycle
    calendar:
      holidays: residential
      periods:
        on_peak:
          - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [18:00-21:00]}
        off_peak: otherwise
        super_off_peak:
          - {hours: [09:00-15:00]}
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
              total: 0.3672
              components:
                distribution_delivery: 0.1658
                transmission: 0.0645
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0058
                ancillary_services_3_6: 0.0034
                system_benefits: 0.0029
                generation: 0.0812
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.3737
              components:
                distribution_delivery: 0.1652
                transmission: 0.0603
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0089
                ancillary_services_3_6: 0.0052
                system_benefits: 0.0029
                generation: 0.0876
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.3563
              components:
                distribution_delivery: 0.0960
                transmission: 0.0719
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0016
                ancillary_services_3_6: 0.0013
                system_benefits: 0.0029
                generation: 0.1391
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.1196
              components:
                distribution_delivery: 0.0200
                transmission: 0.0059
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0011
                ancillary_services_3_6: 0.0008
                system_benefits: 0.0029
                generation: 0.0453
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.1280
              components:
                distribution_delivery: 0.0239
                transmission: 0.0068
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0012
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0487
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.1087
              components:
                distribution_delivery: 0.0119
                transmission: 0.0054
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0008
                system_benefits: 0.0029
                generation: 0.0432
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.super_off_peak
        description: Super off-peak energy
        periods: [super_off_peak]
        rate:
          by_season:
            summer:
              total: 0.0533
              components:
                distribution_delivery: 0.0016
                transmission: 0.0004
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0009
                ancillary_services_3_6: 0.0006
                system_benefits: 0.0029
                generation: 0.0033
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.0533
              components:
                distribution_delivery: 0.0016
                transmission: 0.0004
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0009
                ancillary_services_3_6: 0.0006
                system_benefits: 0.0029
                generation: 0.0033
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0533
              components:
                distribution_delivery: 0.0017
                transmission: 0.0004
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0009
                ancillary_services_3_6: 0.0006
                system_benefits: 0.0029
                generation: 0.0033
                fuel_and_purchased_power: 0.0435
      - use: equipment_fee
      - use: tax
