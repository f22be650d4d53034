id: srp/E-32
name: Time-of-Use General Service
availability: {customers: [business]}

interpretations:
  - Time-of-use hours follow each interval's own date, and price seasons follow the month in which the cycle ends. There
    are no holidays.
  - The first 5 kW are free in each of the two demands.
  - The power factor clause applies only to accounts marked power_factor_adjustment. Each period's kWh is raised in one
    proportion until their sum is 85% of the kVAh, and each demand until the highest kW is 85% of the highest kVA.
    Neither is ever lowered.
  - A phase imbalance is billed when a phase_imbalance_percent measurement gives more than 5. The whole percentage is
    added to the bill after riders, and before fees and tax.
  - The aggregation discount applies only to accounts marked aggregation_discount, since a customer qualifies by the use
    of all its accounts.
  - The primary voltage deduction is 1% of the demand and energy lines, without the aggregation discount.
  - Every line of the plan counts toward a contract minimum. Riders, phase imbalance, fees and tax do not.

versions:
  - from: 2023-11-01
    source: Price Plan E-32
    seasons: by_cycle
    calendar:
      periods:
        on_peak:
          - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [14:00-19:00]}
          - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-09:00]}
        shoulder_peak:
          - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [11:00-14:00, 19:00-23:00]}
          - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [17:00-21:00]}
        off_peak: otherwise
    demand_minutes: 30
    demands:
      on_peak: {periods: [on_peak]}
      shoulder_and_off_peak: {periods: [shoulder_peak, off_peak]}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 22.72
          components: {billing_and_customer_service: 15.43, distribution_facilities: 7.29, distribution_delivery: 0.00}
      - use: general_service_meter
      - kind: demand
        code: demand.on_peak
        description: On-peak demand over 5 kW
        demand: on_peak
        free: 5
        rate:
          by_season:
            summer:
              total: 5.29
              components: {distribution_delivery: 5.29, transmission_cost_adjustment: 0.00}
            summer_peak:
              total: 6.99
              components: {distribution_delivery: 6.99, transmission_cost_adjustment: 0.00}
            winter:
              total: 4.69
              components: {distribution_delivery: 4.69, transmission_cost_adjustment: 0.00}
      - kind: demand
        code: demand.shoulder_and_off_peak
        description: Shoulder-peak and off-peak demand over 5 kW
        demand: shoulder_and_off_peak
        free: 5
        rate:
          by_season:
            summer:
              total: 1.05
              components: {distribution_delivery: 1.05, transmission_cost_adjustment: 0.00}
            summer_peak:
              total: 1.05
              components: {distribution_delivery: 1.05, transmission_cost_adjustment: 0.00}
            winter:
              total: 1.05
              components: {distribution_delivery: 1.05, transmission_cost_adjustment: 0.00}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.1533
              components:
                distribution_delivery: 0.0126
                transmission: 0.0158
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0765
                fuel_and_purchased_power: 0.0435
            summer_peak:
              total: 0.1746
              components:
                distribution_delivery: 0.0176
                transmission: 0.0158
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0928
                fuel_and_purchased_power: 0.0435
            winter:
              total: 0.1204
              components:
                distribution_delivery: 0.0123
                transmission: 0.0158
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0439
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.shoulder_peak
        description: Shoulder-peak energy
        periods: [shoulder_peak]
        rate:
          by_season:
            summer:
              total: 0.1141
              components:
                distribution_delivery: 0.0094
                transmission: 0.0156
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0407
                fuel_and_purchased_power: 0.0435
            summer_peak:
              total: 0.1221
              components:
                distribution_delivery: 0.0097
                transmission: 0.0156
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0484
                fuel_and_purchased_power: 0.0435
            winter:
              total: 0.1139
              components:
                distribution_delivery: 0.0092
                transmission: 0.0156
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0407
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0705
              components:
                distribution_delivery: 0.0018
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0203
                fuel_and_purchased_power: 0.0435
            summer_peak:
              total: 0.0716
              components:
                distribution_delivery: 0.0018
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0214
                fuel_and_purchased_power: 0.0435
            winter:
              total: 0.0682
              components:
                distribution_delivery: 0.0007
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0191
                fuel_and_purchased_power: 0.0435
      - use: business_adjustments
      - use: primary_voltage
      - use: contract_minimum
      - use: equipment_fee
      - use: tax
