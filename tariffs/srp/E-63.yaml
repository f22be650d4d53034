id: srp/E-63
name: Primary Large General Service
availability:
  customers: [business]
  min_monthly_kwh: 300000
  consecutive_months: 3
  condition: service metered at primary voltage

requires:
  - {attributes: {billing_meters: {at_least: 1}}, reason: billing_meters must be at least 1}

interpretations:
  - Where a cycle has two seasons, energy is priced by its date, and the cycle's one peak is priced in each season in
    proportion to its days.
  - There are no holidays.
  - The facilities charge is on the highest 30-minute demand of any hour in this cycle or the 15 before it, after any
    power factor adjustment.
  - >-
    Condition D speaks of "the preceding 15 billing periods", whatever their plan. So the customer's cycles on E-32 and
    the other plans that meter 30-minute demand count too, as measured. Cycles on E-36, E-47 and E-48, which meter 15
    minutes, do not. Peaks from another billing system are given as carried.
  - The power factor clause applies only to accounts marked power_factor_adjustment. Each period's kWh is raised in one
    proportion until their sum is 85% of the kVAh, and each demand until the highest kW is 85% of the highest kVA.
    Neither is ever lowered.
  - A phase imbalance is billed when a phase_imbalance_percent measurement gives more than 5. The whole percentage is
    added to the bill after riders, and before fees and tax.
  - The aggregation discount applies only to accounts marked aggregation_discount, since a customer qualifies by the use
    of all its accounts.

versions:
  - from: 2023-11-01
    source: Price Plan E-63
    seasons: by_date
    calendar: large_general
    demand_minutes: 30
    demands:
      on_peak: {periods: [on_peak]}
      facilities: {ratchet: {cycles: 15, also_on: [srp/E-32, srp/E-33, srp/E-65, srp/E-66, srp/E-67, srp/CPP]}}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 807.57
          components: {billing_and_customer_service: 733.05, meter: 74.52}
      - kind: fixed
        code: meter
        description: Billing meters after the first
        quantity: {take: sum, of: [{attribute: billing_meters}, -1]}
        unit: meter
        rate: 74.52
      - kind: demand
        code: facilities
        description: Monthly facilities charge
        demand: facilities
        rate:
          total: 2.49
          components: {distribution_facilities: 0.11, distribution_delivery: 2.38}
      - kind: demand
        code: demand
        description: On-peak demand
        demand: on_peak
        rate:
          by_season:
            summer:
              total: 6.53
              components: {distribution_delivery: 1.55, transmission: 1.61, generation: 3.37}
            summer_peak:
              total: 10.13
              components: {distribution_delivery: 3.90, transmission: 1.91, generation: 4.32}
            winter:
              total: 1.77
              components: {distribution_delivery: 1.27, transmission: 0.32, generation: 0.18}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.0968
              components:
                transmission: 0.0053
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0019
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0425
                fuel_and_purchased_power: 0.0432
            summer_peak:
              total: 0.1288
              components:
                transmission: 0.0098
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0019
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0700
                fuel_and_purchased_power: 0.0432
            winter:
              total: 0.0848
              components:
                transmission: 0.0048
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0019
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0312
                fuel_and_purchased_power: 0.0431
      - kind: energy
        code: energy.shoulder_peak
        description: Shoulder-peak energy
        periods: [shoulder_peak]
        rate:
          by_season:
            summer:
              total: 0.0868
              components:
                transmission: 0.0049
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0019
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0329
                fuel_and_purchased_power: 0.0432
            summer_peak:
              total: 0.1076
              components:
                transmission: 0.0054
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0019
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0532
                fuel_and_purchased_power: 0.0432
            winter:
              total: 0.0819
              components:
                transmission: 0.0049
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0018
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0283
                fuel_and_purchased_power: 0.0431
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0625
              components:
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0154
                fuel_and_purchased_power: 0.0432
            summer_peak:
              total: 0.0723
              components:
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0252
                fuel_and_purchased_power: 0.0432
            winter:
              total: 0.0616
              components:
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0147
                fuel_and_purchased_power: 0.0431
      - use: business_adjustments
      - use: fixed_charges_minimum
      - use: equipment_fee
      - use: tax
