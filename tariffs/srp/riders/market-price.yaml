id: srp/market-price
name: Market Price Pilot Rider
kind: rider
applies_to: [srp/E-65, srp/E-66, srp/E-67]
excludes: [srp/monthly-energy-index]

attributes:
  loss_factor:
    type: number
    description: What SRP multiplies the market price by to reflect losses, such as 1.03

requires:
  - {attributes: {loss_factor: {at_least: 1, below: 2}}, reason: loss_factor is a multiplier such as 1.03}

interpretations:
  - The book does not say how the daily Palo Verde indexes make one monthly price. An adjustment named market_price
    gives SRP's figure for each calendar month, in dollars a kWh before losses. Energy is priced by its date.
  - The rider prints no loss factor, so each account gives it.
  - Energy bought under the Renewable Energy Services Pilot Rider does not also pay the market price.
  - It cannot be taken with the Monthly Energy Index Rider, since both replace the fuel component.

versions:
  - from: 2019-05-01
    source: Market Price Pilot Rider, Monthly Charge
    removes_components: [fuel_and_purchased_power]
    charges:
      - kind: indexed_energy
        code: energy.market
        description: Market price charge
        stage: schedule
        index: {adjustment: market_price}
        loss_factor: {attribute: loss_factor}
