id: srp/E-65
name: Substation Large General Service
availability:
  customers: [business]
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
    source: Price Plan E-65
    seasons: by_date
    calendar: large_general
    demand_minutes: 30
    demands:
      on_peak: {periods: [on_peak]}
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
        description: On-peak demand
        demand: on_peak
        rate:
          by_season:
            summer:
              total: 6.92
              components: {transmission: 1.56, generation: 5.36}
            summer_peak:
              total: 14.83
              components: {transmission: 2.50, generation: 12.33}
            winter:
              total: 3.01
              components: {transmission: 0.38, generation: 2.63}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.0751
              components:
                transmission: 0.0042
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0015
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0226
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.1025
              components:
                transmission: 0.0070
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0016
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0471
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0685
              components:
                transmission: 0.0021
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0015
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0181
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.shoulder_peak
        description: Shoulder-peak energy
        periods: [shoulder_peak]
        rate:
          by_season:
            summer:
              total: 0.0746
              components:
                transmission: 0.0038
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0015
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0225
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0885
              components:
                transmission: 0.0039
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0016
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0362
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0679
              components:
                transmission: 0.0020
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0015
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0177
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0623
              components:
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0154
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0711
              components:
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0010
                system_benefits: 0.0029
                generation: 0.0242
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0592
              components:
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0009
                system_benefits: 0.0029
                generation: 0.0124
                fuel_and_purchased_power: 0.0429
      - use: business_adjustments
      - use: fixed_charges_minimum
      - use: equipment_fee
      - use: tax
