id: srp/E-47
name: Standard Pumping
availability:
  customers: [irrigation]
  condition: pumps for commercial agriculture or a municipal water utility

interpretations:
  - Where a cycle has two seasons, energy is priced by its date, and the cycle's one peak is priced in each season in
    proportion to its days.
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
    source: Price Plan E-47
    seasons: by_date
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
      - kind: demand
        code: demand
        description: Demand
        demand: billing
        rate:
          by_season:
            summer:
              total: 3.92
              components:
                distribution_facilities: 1.79
                distribution_delivery: 1.94
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.19
            summer_peak:
              total: 4.89
              components:
                distribution_facilities: 2.17
                distribution_delivery: 2.45
                transmission_cost_adjustment: 0.00
                billing_and_customer_service: 0.27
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
