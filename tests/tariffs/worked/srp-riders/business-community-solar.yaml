- name: up to 300 kW the excess is banked
  tariff: srp/E-36
  riders: [srp/business-community-solar]
  from: 2024-07-01
  until: 2024-09-01
  attributes: {meter_type: non_demand, subscribed_kw: 300, community_solar_price: 0.099}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: community_solar_kwh, on: 2024-07-31, value: 1000}
    - {type: measurement, name: community_solar_kwh, on: 2024-08-31, value: 200}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        community_solar: 99.00  # 1000 x 0.099
      total: 127.83
    2024-08-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 39.31  # (744 - 200 - 256) x 0.1365
        community_solar: 19.80  # 200 x 0.099
      total: 87.94
