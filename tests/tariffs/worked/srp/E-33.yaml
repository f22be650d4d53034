# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's quarter hour at 100 kW is a 30-minute demand of (100 + 10) / 2 = 55 kW. Holidays are ordinary days.
- name: summer, with a demand meter
  tariff: srp/E-33
  from: 2024-09-01
  until: 2024-10-01
  attributes: {meter_type: demand}
  load:
    - {kw: 10}
    - {kw: 20, hours: [6, 12]}
    - {kw: 40, hours: [12, 17]}
    - {kw: 30, hours: [17, 19]}
    - {kw: 100, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 22.72
        meter: 6.11
        demand: 246.00  # (55 - 5) x 4.92
        energy.on_peak: 578.76  # (21 x 100) x 0.2756
        energy.off_peak: 1021.16  # (21 x 390 + 8 x 490 + 1 x 512.5) x 0.0809
      total: 1874.75

- name: summer peak, with a ct_pt meter
  tariff: srp/E-33
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: ct_pt}
  load:
    - {kw: 10}
    - {kw: 20, hours: [6, 12]}
    - {kw: 40, hours: [12, 17]}
    - {kw: 30, hours: [17, 19]}
    - {kw: 100, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 16.88
        demand: 364.50  # (55 - 5) x 7.29
        energy.on_peak: 649.29  # (23 x 100) x 0.2823
        energy.off_peak: 1044.62  # (23 x 390 + 7 x 490 + 1 x 512.5) x 0.0809
      total: 2098.01

- name: winter, with a demand meter
  tariff: srp/E-33
  from: 2024-12-15
  until: 2025-01-15
  attributes: {meter_type: demand}
  load:
    - {kw: 10}
    - {kw: 20, hours: [6, 12]}
    - {kw: 40, hours: [12, 17]}
    - {kw: 30, hours: [17, 19]}
    - {kw: 100, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 22.72
        meter: 6.11
        demand: 228.00  # (55 - 5) x 4.56
        energy.on_peak: 137.17  # (22 x 50) x 0.1247
        energy.off_peak: 1134.65  # (22 x 440 + 8 x 490 + 1 x 512.5) x 0.0804
      total: 1528.65

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-33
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
        energy.on_peak: 18447.98  # (21 x 3000) x 1.0625 x 0.2756
        energy.off_peak: 56473.26  # (21 x 21000 + 9 x 24000) x 1.0625 x 0.0809
        aggregation_discount: -229.50  # 765000 x -0.0003
        primary_voltage: -801.24  # 80124.14 x -0.01
        minimum: 10877.77  # 90000 - 79122.23
        phase_imbalance: 7200.00  # 90000.00 x 0.08
        tax: 6123.60  # 97200.00 x 0.063
      total: 103323.60
