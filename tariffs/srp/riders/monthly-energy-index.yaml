id: srp/monthly-energy-index
name: Monthly Energy Index Rider
kind: rider
applies_to: [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27, srp/E-29, srp/E-32,
             srp/E-36, srp/E-47, srp/E-48, srp/E-54, srp/E-56, srp/E-57, srp/E-61, srp/E-63, srp/E-65, srp/E-66,
             srp/E-67]
excludes: [srp/market-price, srp/unmetered-credit]
availability: {condition: "over 100,000 kWh a year, and a return to SRP from another energy provider"}

attributes:
  load_factor_percent:
    type: number
    description: The monthly load factor of unmetered lighting in percent, as SRP estimates it

interpretations:
  - An adjustment named energy_index gives each calendar month's volume-weighted Palo Verde firm peak price, in dollars
    a kWh. Energy is priced by its date.
  - The Energy component that the rider replaces is the plans' Generation component, both per kWh and per kW.
  - The price is rounded to the cent per MWh after each adjustment, as in the book's example, and billed so. The example
    comes to $0.05916 a kWh.
  - The load factor is the period's kWh over its hours times its highest demand, in the plan's own demand window.
  - Summer includes the summer peak, and seasons follow the plan's.
  - E-66 and E-67 have no loss factor in the table. They take that of E-65, which is also served at a substation. E-13,
    E-14 and E-15 take the distribution factor.
  - It cannot be taken with the Unmetered Credit Rider, which leaves no metered load factor.

not_modelled:
  - The annual price that SRP may offer in place of the monthly one, because the book gives neither a price nor a
    method.

versions:
  - from: 2019-05-01
    source: Monthly Energy Index Rider, Determination of Price
    removes_components: [generation, fuel_and_purchased_power]
    charges:
      - &summer
        kind: indexed_energy
        code: energy.index
        description: Monthly average energy charge
        stage: schedule
        when:
          seasons: [summer, summer_peak]
          schedules: &distribution [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27,
                                    srp/E-29, srp/E-32, srp/E-36, srp/E-47, srp/E-48]
        index: {adjustment: energy_index}
        loss_factor: 1.0566
        fee: 1.0
        round_to: 5
        bands:
          - {up_to: 10, adjust: 52.25}
          - {up_to: 20, adjust: 42.75}
          - {up_to: 30, adjust: 33.25}
          - {up_to: 40, adjust: 23.75}
          - {up_to: 50, adjust: 14.25}
          - {up_to: 60, adjust: 4.75}
          - {up_to: 70, adjust: 0}
          - {up_to: 80, adjust: -4.75}
          - {up_to: 90, adjust: -9.50}
          - {up_to: 100, adjust: -14.25}
      - &winter
        <<: *summer
        when: {seasons: [winter], schedules: *distribution}
        loss_factor: 1.0599
        bands:
          - {up_to: 10, adjust: 38.50}
          - {up_to: 20, adjust: 31.50}
          - {up_to: 30, adjust: 24.50}
          - {up_to: 40, adjust: 17.50}
          - {up_to: 50, adjust: 10.50}
          - {up_to: 60, adjust: 3.50}
          - {up_to: 70, adjust: 0}
          - {up_to: 80, adjust: -3.50}
          - {up_to: 90, adjust: -7.00}
          - {up_to: 100, adjust: -10.50}

      - <<: *summer
        when: {seasons: [summer], schedules: &lighting [srp/E-54, srp/E-56, srp/E-57]}
        load_factor: {attribute: load_factor_percent}
      - <<: *winter
        when: {seasons: [winter], schedules: *lighting}
        load_factor: {attribute: load_factor_percent}

      - {<<: *summer, when: {seasons: [summer, summer_peak], schedules: [srp/E-61]}, loss_factor: 1.0534}
      - {<<: *winter, when: {seasons: [winter], schedules: [srp/E-61]}, loss_factor: 1.0580}

      - {<<: *summer, when: {seasons: [summer, summer_peak], schedules: [srp/E-63]}, loss_factor: 1.0408}
      - {<<: *winter, when: {seasons: [winter], schedules: [srp/E-63]}, loss_factor: 1.0422}

      - <<: *summer
        when: {seasons: [summer, summer_peak], schedules: &substation [srp/E-65, srp/E-66, srp/E-67]}
        loss_factor: 1.0309
      - {<<: *winter, when: {seasons: [winter], schedules: *substation}, loss_factor: 1.0357}
