id: srp/E-66
name: Substation Large General Service with Instantaneously Interruptible Load
availability:
  customers: [business]
  min_kw: 5000
  condition: a dedicated or customer-owned substation, and 5,000 kW that SRP can interrupt without notice

attributes:
  interruptible_kw:
    type: number
    description: The interruptible demand in the Agreement for Electric Service, once SRP's equipment can interrupt it
    default: 0
  firm_kw:
    type: number
    description: The demand that the customer has chosen as its firm level of service, in kW
  on_peak_credit:
    type: number
    description: The Curtailment Agreement's monthly credit for each on-peak interruptible kW, in dollars
  shoulder_peak_credit:
    type: number
    description: The Curtailment Agreement's monthly credit for each shoulder-peak interruptible kW, in dollars

requires:
  - {attributes: {billing_meters: {at_least: 1}}, reason: billing_meters must be at least 1}

interpretations:
  - The book prints $12.33 as the summer-peak kW total. Its components add up to $14.83, as in E-65, and $14.83 is
    billed.
  - On-peak and shoulder-peak demand include the weekend hours of those periods. Off-peak energy has one price all week,
    and is one line.
  - Where a cycle has two seasons, energy is priced by its date, and the cycle's one peak is priced in each season in
    proportion to its days.
  - There are no holidays.
  - The book leaves the facilities charge to each customer's agreement, so the account gives it as facilities_charge.
  - The book leaves the interruptible credit to the Curtailment Agreement. It is taken as dollars a month for each
    on-peak and each shoulder-peak interruptible kW, and is billed once the account gives interruptible_kw.
  - There is no credit in a cycle in which either interruptible demand is under 5,000 kW. Winter has no shoulder-peak
    hours, so only the on-peak one counts then. The credit cannot take the bill below the minimum.
  - The power factor clause applies only to accounts marked power_factor_adjustment. Each period's kWh is raised in one
    proportion until their sum is 85% of the kVAh, and each demand until the highest kW is 85% of the highest kVA.
    Neither is ever lowered.
  - A phase imbalance is billed when a phase_imbalance_percent measurement gives more than 5. The whole percentage is
    added to the bill after riders, and before fees and tax.
  - The aggregation discount applies only to accounts marked aggregation_discount, since a customer qualifies by the use
    of all its accounts.

not_modelled:
  - Interruptible demand where the customer has its own generation, because SRP sets the method case by case.

versions:
  - from: 2023-11-01
    source: Price Plan E-66
    seasons: by_date
    calendar:
      periods:
        on_peak:
          - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [14:00-19:00]}
          - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-09:00]}
        shoulder_peak:
          - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [11:00-14:00, 19:00-23:00]}
        weekend_on_peak:
          - {dates: 05-01..10-31, days: [sat, sun], hours: [14:00-19:00]}
        weekend_shoulder_peak:
          - {dates: 05-01..10-31, days: [sat, sun], hours: [11:00-14:00, 19:00-23:00]}
        off_peak: otherwise
    demand_minutes: 30
    demands:
      on_peak: {periods: [on_peak, weekend_on_peak]}
      shoulder_peak: {periods: [shoulder_peak, weekend_shoulder_peak]}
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
        description: Weekday on-peak energy
        periods: [on_peak]
        rate:
          by_season:
            summer:
              total: 0.1014
              components:
                transmission: 0.0087
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0454
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.1444
              components:
                transmission: 0.0088
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0883
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0683
              components:
                transmission: 0.0024
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0186
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.shoulder_peak
        description: Weekday shoulder-peak energy
        periods: [shoulder_peak]
        when: {seasons: [summer, summer_peak]}
        rate:
          by_season:
            summer:
              total: 0.1009
              components:
                transmission: 0.0086
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0450
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.1237
              components:
                transmission: 0.0087
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0677
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.weekend_on_peak
        description: Weekend on-peak energy
        periods: [weekend_on_peak]
        when: {seasons: [summer, summer_peak]}
        rate:
          by_season:
            summer:
              total: 0.0619
              components:
                transmission: 0.0086
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0060
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0645
              components:
                transmission: 0.0086
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0086
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.weekend_shoulder_peak
        description: Weekend shoulder-peak energy
        periods: [weekend_shoulder_peak]
        when: {seasons: [summer, summer_peak]}
        rate:
          by_season:
            summer:
              total: 0.0619
              components:
                transmission: 0.0086
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0060
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0645
              components:
                transmission: 0.0086
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0086
                fuel_and_purchased_power: 0.0429
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          by_season:
            summer:
              total: 0.0569
              components:
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0096
                fuel_and_purchased_power: 0.0429
            summer_peak:
              total: 0.0592
              components:
                transmission: 0.0000
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0008
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0119
                fuel_and_purchased_power: 0.0429
            winter:
              total: 0.0594
              components:
                transmission: 0.0001
                transmission_cost_adjustment: 0.0000
                ancillary_services_1_2: 0.0000
                ancillary_services_3_6: 0.0007
                system_benefits: 0.0029
                generation: 0.0128
                fuel_and_purchased_power: 0.0429
      - &interruptible_credit
        kind: above_firm
        code: interruptible_credit
        description: Interruptible load credit
        source: Price Plan E-66, Credits
        when: {seasons: [summer, summer_peak], attributes: {interruptible_kw: {above: 0}}}
        firm_kw: {attribute: firm_kw}
        most_kw: {attribute: interruptible_kw}
        least_kw: 5000
        credits:
          - {demand: on_peak, rate: {attribute: on_peak_credit}}
          - {demand: shoulder_peak, rate: {attribute: shoulder_peak_credit}}
      - <<: *interruptible_credit
        when: {seasons: [winter], attributes: {interruptible_kw: {above: 0}}}
        credits:
          - {demand: on_peak, rate: {attribute: on_peak_credit}}
      - use: business_adjustments
      - use: fixed_charges_minimum
      - use: equipment_fee
      - use: tax
