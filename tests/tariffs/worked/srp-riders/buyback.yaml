- name: each hour at its own price
  tariff: srp/E-36
  riders: [srp/buyback]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: non_demand}
  load:
    - {kw: 1}
    - {kw_received: 100, from: 2024-07-10T11:30, until: 2024-07-10T14:00}
  events:
    - {type: market_prices, utility: srp, name: hourly_index, start: 2024-07-10T11:00:00-07:00, prices: [0.03, -0.01, 0.12]}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 48.97  # 394 x 0.1243
        buyback: -12.42  # -(50 x 0.03 - 100 x 0.01 + 100 x 0.12 - 250 x 0.00032)
      total: 113.16

- name: an hour without a price keeps the bill open
  tariff: srp/E-36
  riders: [srp/buyback]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: non_demand}
  load:
    - {kw: 1}
    - {kw_received: 100, from: 2024-07-10T11:30, until: 2024-07-10T14:00}
  events:
    - {type: market_prices, utility: srp, name: hourly_index, start: 2024-07-10T11:00:00-07:00, prices: [0.03]}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 48.97  # 394 x 0.1243
        buyback: -1.48  # -50 x (0.03 - 0.00032)
      total: 124.10
      status: to_date
