id: srp/renewable-energy-services
name: Renewable Energy Services Pilot Rider
kind: rider
applies_to: [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27, srp/E-27P, srp/E-28,
             srp/E-29, srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-66,
             srp/E-67, srp/CPP]

attributes:
  renewable_price:
    type: number
    description: The fixed price of the customer's renewable energy program, in dollars a kWh

interpretations:
  - E-27P, E-28, E-33 and CPP are not in the rider's own list, but their sheets offer it.
  - A measurement named renewable_kwh gives each bill's share of the facility's output. All of it is bought at the fixed
    price, whatever the account used.
  - The book keeps the plan's non-fuel charges in effect, so the share replaces only the fuel component, on no more kWh
    than the plan bills.
  - >-
    The Market Price Charge is "in lieu of" the fuel component, and only "supplemental" energy is bought under the plan.
    So with that rider the share is relieved of the market price. With the Monthly Energy Index Rider it is relieved of
    the index, and pays the plan's Generation component, which is a non-fuel charge.

versions:
  - from: 2019-05-01
    source: Renewable Energy Services Pilot Rider, Condition A
    charges:
      - kind: measured
        code: renewable.energy
        description: Renewable energy
        quantity: {measurement: renewable_kwh}
        rate: {attribute: renewable_price}
      - kind: component_credit
        code: renewable.fuel_credit
        description: Fuel not charged on renewable energy
        kwh: {measurement: renewable_kwh}
        components: [fuel_and_purchased_power]
