id: srp/E-67
name: Large Extra High Load Factor Substation Large General Service
availability:
  customers: [business]
  min_kw: 20000
  min_load_factor: 0.9
  condition: a dedicated or customer-owned substation

requires:
  - {attributes: {billing_meters: {at_least: 1}}, reason: billing_meters must be at least 1}

interpretations:
  - Where a cycle has two seasons, energy is priced by its date, and the cycle's one peak is priced in each season in
    proportion to its days.
  - There are no holidays.
  - The book leaves the facilities charge to each customer's agreement, so the account gives it as facilities_charge.
  - The power factor clause applies only to accounts marked power_factor_adjustment. Each period's kWh is raised in one
    proportion until their sum is 85% of the kVAh, and each demand until the highest kW is 85% of the highest kVA.
    Neither is ever lowered.
  - A phase imbalance is billed when a phase_imbalance_percent measurement gives more than 5. The whole percentage is
    added to the bill after riders, and before fees and tax.
  - The aggregation discount applies only to accounts marked aggregation_discount, since a customer qualifies by the use
    of all its accounts.

versions:
  - from: 2023-11-01
    source: Price Plan E-67
    seasons: by_date
    calendar: large_general
    demand_minutes: 30
    demands:
      billing: {}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 4494.17
          components: {billing_and_customer_service: 4286.75, meter: 207.42}
      - kind: fixed
        code: meter
        description: Billing meters after the first
        quantity: {take: sum, of: [{attribute: billing_meters}, -1]}
        unit: meter
        rate: 207.42
      - use: contract_facilities
      - kind: demand
        code: demand
        description: Demand
        demand: billing
        rate:
          by_season:
            summer:
              total: 16.77
              components:
                transmission: 2.74
                transmission_cost_adjustment: 0.00
                ancillary_services_1_2: 0.45
                ancillary_services_3_6: 0.58
                generation: 13.00
            summer_peak:
              total: 27.30
              components:
                transmission: 3.77
                transmission_cost_adjustment: 0.00
                ancillary_services_1_2: 0.45
                ancillary_services_3_6: 0.59
                generation: 22.49
            winter:
              total: 9.99
              components:
                transmission: 0.74
                transmission_cost_adjustment: 0.00
                ancillary_services_1_2: 0.21
                ancillary_services_3_6: 0.54
                generation: 8.50
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.0535
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0077
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0679
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0221
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0524
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0066
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.shoulder_peak
        description: Shoulder-peak energy
        periods: [shoulder_peak]
        rate:
          by_season:
            summer:
              total: 0.0529
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0071
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0620
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0162
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0518
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0060
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0499
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0041
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0552
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0094
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0486
              components:
                transmission_cost_adjustment: 0.0000
                system_benefits: 0.0029
                generation: 0.0028
                fuel_and_purchased_power: 0.0429
      - use: business_adjustments
      - use: fixed_charges_minimum
      - use: equipment_fee
      - use: tax
