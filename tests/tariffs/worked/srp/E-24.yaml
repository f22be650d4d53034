- name: summer
  tariff: srp/E-24
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 1}
  bills:
    2024-09-01:
      lines:
        service: 19.73  # 30 x 20.00 x 12 / 365
        energy: 92.88  # 30 x 24 x 0.1290
      total: 112.61

- name: summer peak
  tariff: srp/E-24
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 1}
  bills:
    2024-07-01:
      lines:
        service: 20.38  # 31 x 20.00 x 12 / 365
        energy: 101.26  # 31 x 24 x 0.1361
      total: 121.64

- name: winter
  tariff: srp/E-24
  from: 2024-12-15
  until: 2025-01-15
  load:
    - {kw: 1}
  bills:
    2024-12-15:
      lines:
        service: 20.38  # 31 x 20.00 x 12 / 365
        energy: 72.61  # 31 x 24 x 0.0976
      total: 92.99
