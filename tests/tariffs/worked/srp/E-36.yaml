- name: summer, with a demand meter
  tariff: srp/E-36
  from: 2024-09-01
  until: 2024-10-01
  attributes: {meter_type: demand}
  load:
    - {kw: 20}
    - {kw: 32, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 22.72
        meter: 6.11
        demand: 132.84  # (32 - 5) x 4.92
        energy.block_1: 40.22  # 350 x 0.1149
        energy.block_2: 639.36  # 180 x 32 x 0.1110
        energy.block_3: 473.68  # 155 x 32 x 0.0955
        energy.block_4: 246.31  # (30 x 480 + 3 - 350 - 335 x 32) x 0.0739
      total: 1561.24

- name: summer, with no demand meter
  tariff: srp/E-36
  from: 2024-09-01
  until: 2024-10-01
  attributes: {meter_type: non_demand}
  load:
    - {kw: 8}
  bills:
    2024-09-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 40.22  # 350 x 0.1149
        energy.block_2: 600.51  # (30 x 192 - 350) x 0.1110
      total: 669.56

- name: summer peak, with a ct_pt meter
  tariff: srp/E-36
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: ct_pt}
  load:
    - {kw: 20}
    - {kw: 32, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 16.88
        demand: 196.83  # (32 - 5) x 7.29
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 715.97  # 180 x 32 x 0.1243
        energy.block_3: 525.76  # 155 x 32 x 0.1060
        energy.block_4: 319.53  # (31 x 480 + 3 - 350 - 335 x 32) x 0.0838
      total: 1845.47

- name: summer peak, with no demand meter
  tariff: srp/E-36
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: non_demand}
  load:
    - {kw: 8}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 696.33  # (31 x 192 - 350) x 0.1243
      total: 772.94

- name: winter, with a demand meter
  tariff: srp/E-36
  from: 2024-12-15
  until: 2025-01-15
  attributes: {meter_type: demand}
  load:
    - {kw: 20}
    - {kw: 32, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 22.72
        meter: 6.11
        demand: 123.12  # (32 - 5) x 4.56
        energy.block_1: 33.32  # 350 x 0.0952
        energy.block_2: 525.31  # 180 x 32 x 0.0912
        energy.block_3: 419.62  # 155 x 32 x 0.0846
        energy.block_4: 259.67  # (31 x 480 + 3 - 350 - 335 x 32) x 0.0681
      total: 1389.87

- name: winter, with no demand meter
  tariff: srp/E-36
  from: 2024-12-15
  until: 2025-01-15
  attributes: {meter_type: non_demand}
  load:
    - {kw: 8}
  bills:
    2024-12-15:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 33.32  # 350 x 0.0952
        energy.block_2: 510.90  # (31 x 192 - 350) x 0.0912
      total: 573.05

- name: 4 kW is free, but sizes the blocks
  tariff: srp/E-36
  from: 2024-09-01
  until: 2024-10-01
  attributes: {meter_type: demand}
  load:
    - {kw: 4, hours: [8, 16]}
  bills:
    2024-09-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 40.22  # 350 x 0.1149
        energy.block_2: 67.71  # (30 x 32 - 350) x 0.1110
      total: 136.76

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-36
  from: 2024-09-01
  until: 2024-10-01
  attributes:
    meter_type: demand
    power_factor_adjustment: true
    aggregation_discount: true
    primary_voltage: true
    contract_minimum: 90000
  load:
    - {kw: 1000, kvar: 750}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 8}
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
  bills:
    2024-09-01:
      lines:
        service: 22.72
        meter: 6.11
        demand: 5202.90  # (1062.5 - 5) x 4.92
        energy.block_1: 40.22  # 350 x 0.1149
        energy.block_2: 21228.75  # 180 x 1062.5 x 0.1110
        energy.block_3: 15727.66  # 155 x 1062.5 x 0.0955
        energy.block_4: 30203.85  # (765000 - 350 - 335 x 1062.5) x 0.0739
        aggregation_discount: -229.50  # 765000 x -0.0003
        primary_voltage: -724.03  # 72403.38 x -0.01
        minimum: 18521.32  # 90000 - 71478.68
        phase_imbalance: 7200.00  # 90000.00 x 0.08
        tax: 6123.60  # 97200.00 x 0.063
      total: 103323.60
