id: srp/renewable-net-metering
name: Renewable Net Metering Rider
kind: rider
applies_to: [srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-29, srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48,
             srp/E-61, srp/E-63, srp/E-65, srp/E-66, srp/CPP]
excludes: [srp/buyback]
availability: {generation: required, closed: Frozen from new participation}

attributes:
  system_kw:
    type: number
    description: The AC peak capability of the wind, geothermal or solar system, in kW

requires:
  - {attributes: {system_kw: {at_most: 300}}, reason: the system must be of 300 kW or less}

interpretations:
  - E-33 and CPP are not in the rider's own list, but their sheets offer it.
  - >-
    Excess kWh are tracked by time-of-use period "where appropriate", which is where the periods have different energy
    prices. E-48, and E-47 with the Time-Dependent Demand Rider, have one bank. Demand is not netted.
  - An adjustment named annual_average_peak_price gives the year's average in dollars a kWh. Date it no later than the
    start of the April cycles, such as March 1, since each year needs its own.
  - The book does not say what becomes of the excess when the rider ends in another month. It is credited in the same
    way.
  - It cannot be taken with the Buyback Service Rider, since both credit the same exports.

not_modelled:
  - Interconnection costs, because they are paid before service starts.

versions:
  - from: 2019-05-01
    source: Renewable Net Metering Rider
    charges:
      - use: net_metering
