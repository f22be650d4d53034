- name: estimated energy alone
  tariff: srp/E-36
  riders: [srp/unmetered-credit]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: non_demand, estimated_kwh: 500}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 18.65  # 150 x 0.1243
        meter_credit: -6.11
      total: 89.15

- name: estimated energy and demand
  tariff: srp/E-36
  riders: [srp/unmetered-credit]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {meter_type: demand, estimated_kwh: 2000, estimated_kw: 8}
  bills:
    2024-01-01:
      lines:
        service: 22.72
        meter: 6.11
        demand: 13.68  # (8 - 5) x 4.56
        energy.block_1: 33.32  # 350 x 0.0952
        energy.block_2: 131.33  # 8 x 180 x 0.0912
        energy.block_3: 17.77  # 210 x 0.0846
        meter_credit: -6.11
      total: 218.82
