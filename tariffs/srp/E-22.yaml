id: srp/E-22
name: Residential Super Peak Time-of-Use (4-7 pm)
availability: {customers: [residential], generation: forbidden}

interpretations:
  - Price seasons follow the month in which the cycle ends.
  - A holiday on a Saturday is observed on the Friday before, and one on a Sunday on the Monday after.
  - The minimum bill is the service charge, which is on every bill, so it never adds a line.

versions:
  - from: 2023-11-01
    source: Price Plan E-22
    seasons: by_cycle
    calendar:
      holidays: residential
      periods:
        on_peak:
          - {days: [mon, tue, wed, thu, fri], hours: [16:00-19:00]}
        off_peak: otherwise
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
              total: 0.3071
              components:
                distribution_delivery: 0.1338
                transmission: 0.0537
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0058
                ancillary_services_3_6: 0.0034
                system_benefits: 0.0029
                generation: 0.0639
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.3620
              components:
                distribution_delivery: 0.1590
                transmission: 0.0580
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0089
                ancillary_services_3_6: 0.0052
                system_benefits: 0.0029
                generation: 0.0844
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.1257
              components:
                distribution_delivery: 0.0239
                transmission: 0.0179
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0016
                ancillary_services_3_6: 0.0013
                system_benefits: 0.0029
                generation: 0.0346
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.1005
              components:
                distribution_delivery: 0.0153
                transmission: 0.0043
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0327
                fuel_and_purchased_power: 0.0436
            summer_peak:
              total: 0.1029
              components:
                distribution_delivery: 0.0164
                transmission: 0.0047
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0011
                ancillary_services_3_6: 0.0008
                system_benefits: 0.0029
                generation: 0.0334
                fuel_and_purchased_power: 0.0436
            winter:
              total: 0.0932
              components:
                distribution_delivery: 0.0089
                transmission: 0.0040
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0009
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0323
                fuel_and_purchased_power: 0.0435
      - use: equipment_fee
      - use: tax
