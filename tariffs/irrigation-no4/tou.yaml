id: irrigation-no4/tou
name: Irrigation and Water Pumping Service, Time-of-Use
availability: {customers: [irrigation], max_kw: 300}
interpretations:
  - >-
    The power factor is the lowest lagging one of any 15 minutes with load. At 80%, demand rises by 10%; the increase
    is not rounded to whole percents.
  - >-
    A pump that is off is no load. Fifteen minutes at 5 kW or less, a tenth of the demand at which the clause starts,
    are idle and do not count, since a transformer or a control panel alone has a very low power factor.
  - The 50 kW test is on the highest demand of all hours, and both demands rise alike.
  - The minimum charge is compared with the customer, demand and energy charges together.
  - >-
    The REST and DSM adders are in other tariffs. Each is a rate a kWh that adds nothing until an adjustment named
    rest or dsm gives it.

versions:
  - from: 2017-01-01
    source: Schedule No. 4, time-of-use rate
    calendar:
      periods:
        on_peak: [{hours: [08:00-21:00]}]
        off_peak: otherwise
    demands:
      billing: {}
      on_peak: {periods: [on_peak]}
    charges:
      - use: power_factor
      - kind: fixed
        code: service
        description: Customer charge
        rate:
          total: 48.18
          components: {metering: 8.37, meter_reading: 5.86, billing: 8.52, access: 25.43}
      - kind: demand
        code: demand.billing
        description: Billing demand
        demand: billing
        rate:
          total: 5.80
          components: {power_supply: 2.40, access: 3.40}
      - kind: demand
        code: demand.on_peak
        description: On-peak demand
        demand: on_peak
        rate:
          total: 9.95
          components: {power_supply: 8.80, access: 1.15}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.04445
          components: {power_supply: 0.02230, access: 0.02215}
      - use: minimum
      - use: adjustments
