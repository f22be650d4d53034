id: srp/business-community-solar
name: Business Community Solar Pilot Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-66, srp/CPP]
excludes: [srp/schools-community-solar, srp/renewable-energy-services]
availability: {closed: Frozen from new participation}

attributes:
  community_solar_price:
    type: number
    description: The fixed price of the facility's energy that SRP has posted, in dollars a kWh
  subscribed_kw:
    type: number
    description: The account's share of the facility's capacity, in kW

requires:
  - {attributes: {subscribed_kw: {at_least: 1}}, reason: the subscription must be at least 1 kW}

interpretations:
  - E-33 and CPP are not in the rider's own list, but their sheets offer it.
  - A measurement named community_solar_kwh gives each bill's share of the facility's output. It offsets the use of
    every time-of-use period in the same proportion, and leaves demand as metered.
  - What exceeds the use comes under the Renewable Net Metering Rider up to that rider's limit of 300 kW subscribed, and
    under the Buyback Service Rider above it. The account need list neither, and any exports of its own go the same way.
  - The excess has no hour, so the buyback credits it at the mean of the period's hourly prices.
  - Condition F bars other renewable energy incentives. Those are taken to be the other riders with that condition.

versions:
  - from: 2019-05-01
    source: Business Community Solar Pilot Rider, Price and Terms
    replaces: [net_metering, buyback]
    charges:
      - use: community_solar
      - {use: net_metering, when: {attributes: {subscribed_kw: {at_most: 300}}}}
      - {use: buyback, when: {attributes: {subscribed_kw: {above: 300}}}}
