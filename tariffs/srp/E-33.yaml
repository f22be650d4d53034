id: srp/E-33
name: Super Peak Time-of-Use General Service (experimental)
availability:
  customers: [business]
  condition: one of the 1,000 places in the experiment

interpretations:
  - Time-of-use hours follow each interval's own date, and price seasons follow the month in which the cycle ends. There
    are no holidays.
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
    source: Price Plan E-33
    seasons: by_cycle
    calendar:
      periods:
        on_peak:
          - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [16:00-19:00]}
          - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-08:00]}
        off_peak: otherwise
    demand_minutes: 30
    demands:
      billing: {}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 22.72
          components: {billing_and_customer_service: 15.43, distribution_facilities: 7.29}
      - use: general_service_meter
      - kind: demand
        code: demand
        description: Demand over 5 kW
        demand: billing
        free: 5
        rate:
          by_season:
            summer:
              total: 4.92
              components: {distribution_delivery: 4.92, transmission_cost_adjustment: 0.00}
            summer_peak:
              total: 7.29
              components: {distribution_delivery: 7.29, transmission_cost_adjustment: 0.00}
            winter:
              total: 4.56
              components: {distribution_delivery: 4.56, transmission_cost_adjustment: 0.00}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.2756
              components:
                distribution_delivery: 0.1318
                transmission: 0.0213
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0741
                fuel_and_purchased_power: 0.0435
            summer_peak:
              total: 0.2823
              components:
                distribution_delivery: 0.1346
                transmission: 0.0219
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0774
                fuel_and_purchased_power: 0.0435
            winter:
              total: 0.1247
              components:
                distribution_delivery: 0.0243
                transmission: 0.0118
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0402
                fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0809
              components:
                distribution_delivery: 0.0056
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0269
                fuel_and_purchased_power: 0.0435
            summer_peak:
              total: 0.0809
              components:
                distribution_delivery: 0.0056
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0269
                fuel_and_purchased_power: 0.0435
            winter:
              total: 0.0804
              components:
                distribution_delivery: 0.0051
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0010
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0269
                fuel_and_purchased_power: 0.0435
      - use: business_adjustments
      - use: primary_voltage
      - use: contract_minimum
      - use: equipment_fee
      - use: tax
