utility: srp

clauses:
  net_metering:
    - kind: energy_bank
      code: net_metering
      description: Net metering
      source: Renewable Net Metering Rider
      netted_by: price
    - kind: bank_payout
      code: net_metering.credit
      description: Renewable net metering credit
      source: Renewable Net Metering Rider, Annual Credit
      bank: net_metering
      months: [4]
      fresh_months: 12
      rate: {take: sum, of: [{adjustment: annual_average_peak_price}, -0.00032]}

  buyback:
    - kind: hourly_export
      code: buyback
      description: Buyback credit
      source: Buyback Service Rider, Credit
      market: hourly_index
      less: 0.00032

  community_solar:
    - kind: allotted_energy
      code: community_solar.share
      description: Community solar share
      kwh: {measurement: community_solar_kwh}
    # It stands in for the plan's energy, so the Economy and Medical discounts can be taken of it.
    - kind: measured
      code: community_solar
      description: Community solar energy
      stage: schedule
      quantity: {measurement: community_solar_kwh}
      rate: {attribute: community_solar_price}
