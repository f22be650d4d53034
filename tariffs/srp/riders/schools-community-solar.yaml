id: srp/schools-community-solar
name: Community Solar for Schools Pilot Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-61]
excludes: [srp/business-community-solar, srp/renewable-energy-services, srp/buyback]
availability: {condition: a K-12 public or non-profit charter school, closed: Frozen from new participation}

attributes:
  community_solar_price:
    type: number
    description: The fixed price of the facility's energy that SRP has posted, in dollars a kWh

interpretations:
  - E-33 is not in the rider's own list, but its sheet offers it.
  - A measurement named community_solar_kwh gives each bill's share of the facility's output. It offsets the use of
    every time-of-use period in the same proportion, and leaves demand as metered.
  - What exceeds the use is banked as under the Renewable Net Metering Rider, which the account need not list. So it
    cannot be taken with the Buyback Service Rider.
  - Condition F bars other renewable energy incentives. Those are taken to be the other riders with that condition.

versions:
  - from: 2019-05-01
    source: Community Solar for Schools Pilot Rider, Price and Terms
    replaces: [net_metering]
    charges:
      - use: community_solar
      - use: net_metering
