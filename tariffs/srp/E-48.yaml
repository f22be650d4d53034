id: srp/E-48
name: Time-of-Week Pumping
availability:
  customers: [irrigation]
  condition: pumps for commercial agriculture or a municipal water utility, kept off on no-pump days

interpretations:
  - Where a cycle has two seasons, energy is priced by its date, and the cycle's one peak is priced in each season in
    proportion to its days.
  - A no_pump called day is a no-pump date for every account on the plan. A no_pump episode gives one account such
    hours of its own, as far as it lies between noon and 10 pm from May through October.
  - Any energy in no-pump hours puts the cycle's whole billing demand at the buy-through rate, in place of the usual
    one. Winter days have no such rate and keep theirs.
  - The power factor clause applies only to accounts marked power_factor_adjustment. Each period's kWh is raised in one
    proportion until their sum is 85% of the kVAh, and each demand until the highest kW is 85% of the highest kVA.
    Neither is ever lowered.
  - A phase imbalance is billed when a phase_imbalance_percent measurement gives more than 5. The whole percentage is
    added to the bill after riders, and before fees and tax.
  - The aggregation discount applies only to accounts marked aggregation_discount, since a customer qualifies by the use
    of all its accounts.
  - The transformation charge is 1% of the demand and energy lines, without the aggregation discount.
  - Every line of the plan counts toward a contract minimum. Riders, phase imbalance, fees and tax do not.

versions:
  - from: 2023-11-01
    source: Price Plan E-48
    seasons: by_date
    calendar:
      periods:
        no_pump:
          - {dates: 05-01..10-31, hours: [12:00-22:00], called: no_pump}
        other_hours: otherwise
    demand_minutes: 15
    demands:
      billing: {}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 40.39
          components: {billing_and_customer_service: 11.80, meter: 28.59}
      - kind: buy_through
        code: demand
        description: Demand
        when: {seasons: [summer, summer_peak]}
        demand: billing
        periods: [no_pump]
        episode: no_pump
        rate:
          by_season:
            summer:
              total: 1.90
              components:
                distribution_facilities: 0.86
                distribution_delivery: 0.93
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.11
            summer_peak:
              total: 1.90
              components:
                distribution_facilities: 0.86
                distribution_delivery: 0.93
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.11
        buy_through_rate:
          by_season:
            summer:
              total: 5.54
              components:
                distribution_facilities: 2.57
                distribution_delivery: 1.76
                transmission: 0.96
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.25
            summer_peak:
              total: 7.33
              components:
                distribution_facilities: 3.42
                distribution_delivery: 2.32
                transmission: 1.25
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.34
      - kind: demand
        code: demand
        description: Demand
        when: {seasons: [winter]}
        demand: billing
        rate:
          by_season:
            winter:
              total: 1.90
              components:
                distribution_facilities: 0.86
                distribution_delivery: 0.93
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.11
      - kind: energy
        code: energy
        description: Energy
        rate:
          by_season:
            summer:
              total: 0.0956
              components:
                distribution_delivery: 0.0061
                transmission: 0.0033
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0007
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0381
                fuel_and_purchased_power: 0.0435
            summer_peak:
              total: 0.1076
              components:
                distribution_delivery: 0.0076
                transmission: 0.0058
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0009
                ancillary_services_3_6: 0.0012
                system_benefits: 0.0029
                generation: 0.0457
                fuel_and_purchased_power: 0.0435
            winter:
              total: 0.0863
              components:
                distribution_delivery: 0.0042
                transmission: 0.0029
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0005
                ancillary_services_3_6: 0.0008
                system_benefits: 0.0029
                generation: 0.0316
                fuel_and_purchased_power: 0.0434
      - use: business_adjustments
      - use: transformation
      - use: contract_minimum
      - use: equipment_fee
      - use: tax
