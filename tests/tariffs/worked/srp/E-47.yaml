- name: summer
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 352.80  # 90 x 3.92
        energy: 3442.56  # (30 x 1200 + 10) x 0.0956
      total: 3835.75

- name: summer peak
  tariff: srp/E-47
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 440.10  # 90 x 4.89
        energy: 4003.80  # (31 x 1200 + 10) x 0.1076
      total: 4484.29

- name: winter
  tariff: srp/E-47
  from: 2024-12-15
  until: 2025-01-15
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 40.39
        demand: 171.00  # 90 x 1.90
        energy: 3211.22  # (31 x 1200 + 10) x 0.0863
      total: 3422.61

- name: a cycle in two seasons
  tariff: srp/E-47
  from: 2024-06-15
  until: 2024-07-15
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-06-15:
      lines:
        service: 40.39
        demand:
          - 188.16  # 90 x 16 / 30 x 3.92
          - 205.38  # 90 x 14 / 30 x 4.89
        energy:
          - 1835.52  # 16 x 1200 x 0.0956
          - 1808.76  # (14 x 1200 + 10) x 0.1076
      total: 4078.21

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes:
    power_factor_adjustment: true
    aggregation_discount: true
    srp_transformation: true
    contract_minimum: 90000
  load:
    - {kw: 1000, kvar: 750}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 8}
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 4165.00  # 1062.5 x 3.92
        energy: 73134.00  # 720000 x 1.0625 x 0.0956
        aggregation_discount: -229.50  # 765000 x -0.0003
        transformation: 772.99  # 77299.00 x 0.01
        minimum: 12117.12  # 90000 - 77882.88
        phase_imbalance: 7200.00  # 90000.00 x 0.08
        tax: 6123.60  # 97200.00 x 0.063
      total: 103323.60
