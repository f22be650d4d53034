id: srp/buyback
name: Buyback Service Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-61, srp/E-63, srp/E-65, srp/E-66, srp/E-67, srp/CPP]
excludes: [srp/renewable-net-metering]
availability: {generation: required}

interpretations:
  - E-33 is not in the rider's own list, but its sheet offers it.
  - Events of type market_prices named hourly_index give the Palo Verde price of each hour, already shaped by SRP's
    Hourly Pricing Percentage.
  - Purchases and sales are measured separately, so all of an hour's received energy is credited, and none is netted.
  - The hourly credits are added up and rounded once. An hour priced under $0.00032 a kWh lowers the credit.

not_modelled:
  - Interconnection costs and the cost of added meters, because they are paid before service starts.

versions:
  - from: 2019-05-01
    source: Buyback Service Rider
    charges:
      - use: buyback
