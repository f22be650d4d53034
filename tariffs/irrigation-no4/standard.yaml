id: irrigation-no4/standard
name: Irrigation and Water Pumping Service
availability: {customers: [irrigation], max_kw: 300}
interpretations:
  - >-
    The power factor is the lowest lagging one of any 15 minutes with load. At 80%, demand rises by 10%; the increase
    is not rounded to whole percents.
  - >-
    A pump that is off is no load. Fifteen minutes at 5 kW or less, a tenth of the demand at which the clause starts,
    are idle and do not count, since a transformer or a control panel alone has a very low power factor.
  - The minimum charge is compared with the customer, demand and energy charges together.
  - >-
    The REST and DSM adders are in other tariffs. Each is a rate a kWh that adds nothing until an adjustment named
    rest or dsm gives it.

versions:
  - from: 2017-01-01
    source: Schedule No. 4, standard rate
    demands:
      billing: {}
    charges:
      - use: power_factor
      - kind: fixed
        code: service
        description: Customer charge
        rate:
          total: 43.18
          components: {metering: 6.09, meter_reading: 2.97, billing: 8.65, access: 25.47}
      - kind: demand
        code: demand
        description: Demand
        demand: billing
        rate:
          total: 5.53
          components: {power_supply: 5.00, access: 0.53}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.09948
          components: {power_supply: 0.04980, access: 0.04968}
      - use: minimum
      - use: adjustments
