# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's off-peak quarter hour is a 30-minute demand of (54000 + 6000) / 2 = 30000 kW.
- name: summer
  tariff: srp/E-67
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 6000}
    - {kw: 12000, hours: [6, 12]}
    - {kw: 24000, hours: [12, 17]}
    - {kw: 18000, hours: [17, 19]}
    - {kw: 54000, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 503100.00  # 30000 x 16.77
        energy.on_peak: 173340.00  # (30 x 108000) x 0.0535
        energy.shoulder_peak: 133308.00  # (30 x 84000) x 0.0529
        energy.off_peak: 153292.80  # (29 x 102000 + 1 x 114000) x 0.0499
      total: 979534.97

- name: summer peak
  tariff: srp/E-67
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 6000}
    - {kw: 12000, hours: [6, 12]}
    - {kw: 24000, hours: [12, 17]}
    - {kw: 18000, hours: [17, 19]}
    - {kw: 54000, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 819000.00  # 30000 x 27.30
        energy.on_peak: 227329.20  # (31 x 108000) x 0.0679
        energy.shoulder_peak: 161448.00  # (31 x 84000) x 0.0620
        energy.off_peak: 175204.80  # (30 x 102000 + 1 x 114000) x 0.0552
      total: 1399476.17

- name: winter, with three meters
  tariff: srp/E-67
  from: 2024-12-15
  until: 2025-01-15
  attributes: {facilities_charge: 12000.00, billing_meters: 3}
  load:
    - {kw: 6000}
    - {kw: 12000, hours: [6, 12]}
    - {kw: 24000, hours: [12, 17]}
    - {kw: 18000, hours: [17, 19]}
    - {kw: 54000, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 4494.17
        meter: 414.84  # 2 x 207.42
        facilities: 12000.00
        demand: 299700.00  # 30000 x 9.99
        energy.on_peak: 48417.60  # (22 x 42000) x 0.0524
        energy.shoulder_peak: 54700.80  # (22 x 48000) x 0.0518
        energy.off_peak: 347295.60  # (22 x 204000 + 8 x 294000 + 1 x 306000) x 0.0486
      total: 767023.01

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-67
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00, power_factor_adjustment: true, aggregation_discount: true}
  load:
    - {kw: 1000, kvar: 750}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 8}
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 17818.13  # 1062.5 x 16.77
        energy.on_peak: 8526.56  # (30 x 5000) x 1.0625 x 0.0535
        energy.shoulder_peak: 11803.31  # (30 x 7000) x 1.0625 x 0.0529
        energy.off_peak: 19086.75  # (30 x 12000) x 1.0625 x 0.0499
        aggregation_discount: -229.50  # 765000 x -0.0003
        phase_imbalance: 5879.95  # 73499.42 x 0.08
        tax: 5000.90  # 79379.37 x 0.063
      total: 84380.27
