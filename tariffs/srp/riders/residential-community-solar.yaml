id: srp/residential-community-solar
name: Residential Community Solar Pilot Rider
kind: rider
applies_to: [srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27, srp/E-27P, srp/E-29]
availability: {closed: Frozen from new participation}

attributes:
  community_solar_price:
    type: number
    description: The fixed price of the facility's energy that SRP has posted, in dollars a kWh

interpretations:
  - E-27P is not in the rider's own list, but its sheet offers it.
  - A measurement named community_solar_kwh gives each bill's share of the facility's output. It offsets the use of
    every time-of-use period in the same proportion, and leaves demand as metered.
  - What exceeds the use is banked as under the Renewable Net Metering Rider, which the account need not list. E-27 has
    its own netting in place of that rider, and credits the excess at its retail prices.

versions:
  - from: 2019-05-01
    source: Residential Community Solar Pilot Rider, Price and Terms
    replaces: [net_metering]
    charges:
      - use: community_solar
      - use: net_metering
        when: {schedules: [srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27P, srp/E-29]}
