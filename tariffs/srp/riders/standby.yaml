id: srp/standby
name: Standby Electric Service Rider for Power Production Facilities
kind: rider
applies_to: [srp/E-61, srp/E-63, srp/E-65, srp/E-66, srp/CPP]

attributes:
  reserved_kw:
    type: number
    description: The reserved capacity of the site's power production facilities, in kW

requires:
  - {attributes: {reserved_kw: {at_least: 3000}}, reason: "the reserved capacity must be at least 3,000 kW"}

interpretations:
  - The daily charge is on the sum of each day's highest 30-minute on-peak demand. The rider's closing definition of one
    billing demand for the cycle would leave its daily prices without meaning.
  - CPP has no standby prices of its own, and takes those of E-65, which it supplements.
  - Measurements give each bill's generator output by period, such as generator_on_peak_kwh. Where a cycle has two
    seasons, a period's output is shared between them by that period's hours.
  - Generator output counts toward neither the aggregation discount nor the facilities demand.

not_modelled:
  - Interconnection costs, because they are paid before service starts.

versions:
  - from: 2019-05-01
    source: Standby Electric Service Rider, Monthly Charges
    demands:
      daily_on_peak: {periods_of: on_peak, measure: daily_sum}
    replaces: [facilities, demand]
    removes_components: [generation]
    charges:
      - &facilities
        kind: demand
        code: facilities
        description: Standby monthly facilities charge
        stage: schedule
        demand: facilities
        when: {schedules: [srp/E-61]}
        rate: {total: 4.86, components: {distribution_facilities: 1.03, distribution_delivery: 3.83}}
      - <<: *facilities
        when: {schedules: [srp/E-63]}
        rate: {total: 4.12, components: {distribution_facilities: 0.11, distribution_delivery: 4.01}}
      - {use: contract_facilities, stage: schedule, when: {schedules: [srp/E-65, srp/E-66, srp/CPP]}}

      - &daily_demand
        kind: demand
        code: demand.daily
        description: Daily on-peak demand
        stage: schedule
        demand: daily_on_peak
        when: {schedules: [srp/E-61]}
        rate:
          by_season:
            summer: {total: 0.68, components: {transmission: 0.06, generation: 0.62}}
            summer_peak: {total: 1.12, components: {transmission: 0.07, generation: 1.05}}
            winter: {total: 0.57, components: {transmission: 0.01, generation: 0.56}}
      - <<: *daily_demand
        when: {schedules: [srp/E-63]}
        rate:
          by_season:
            summer: {total: 0.78, components: {transmission: 0.07, generation: 0.71}}
            summer_peak: {total: 1.18, components: {transmission: 0.08, generation: 1.10}}
            winter: {total: 0.60, components: {transmission: 0.02, generation: 0.58}}
      - <<: *daily_demand
        when: {schedules: [srp/E-65, srp/E-66, srp/CPP]}
        rate:
          by_season:
            summer: {total: 0.69, components: {transmission: 0.06, generation: 0.63}}
            summer_peak: {total: 1.32, components: {transmission: 0.10, generation: 1.22}}
            winter: {total: 0.60, components: {transmission: 0.02, generation: 0.58}}

      - kind: own_generation
        code: generator
        description: Generator output
        without: [generation, fuel_and_purchased_power, ancillary_services_3_6]
        kwh:
          on_peak: {measurement: generator_on_peak_kwh}
          shoulder_peak: {measurement: generator_shoulder_peak_kwh}
          off_peak: {measurement: generator_off_peak_kwh}
          # E-66 only
          weekend_on_peak: {measurement: generator_weekend_on_peak_kwh}
          weekend_shoulder_peak: {measurement: generator_weekend_shoulder_peak_kwh}
          # CPP only, in a cycle with a critical day
          critical_peak: {measurement: generator_critical_peak_kwh}
