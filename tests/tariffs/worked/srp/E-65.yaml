# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's off-peak quarter hour is a 30-minute demand of (18000 + 2000) / 2 = 10000 kW.
- name: summer
  tariff: srp/E-65
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 2000}
    - {kw: 4000, hours: [6, 12]}
    - {kw: 8000, hours: [12, 17]}
    - {kw: 6000, hours: [17, 19]}
    - {kw: 18000, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 55360.00  # 8000 x 6.92
        energy.on_peak: 81108.00  # (30 x 36000) x 0.0751
        energy.shoulder_peak: 62664.00  # (30 x 28000) x 0.0746
        energy.off_peak: 63795.20  # (29 x 34000 + 1 x 38000) x 0.0623
      total: 279421.37

- name: summer peak
  tariff: srp/E-65
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 2000}
    - {kw: 4000, hours: [6, 12]}
    - {kw: 8000, hours: [12, 17]}
    - {kw: 6000, hours: [17, 19]}
    - {kw: 18000, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 118640.00  # 8000 x 14.83
        energy.on_peak: 114390.00  # (31 x 36000) x 0.1025
        energy.shoulder_peak: 76818.00  # (31 x 28000) x 0.0885
        energy.off_peak: 75223.80  # (30 x 34000 + 1 x 38000) x 0.0711
      total: 401565.97

- name: winter, with three meters
  tariff: srp/E-65
  from: 2024-12-15
  until: 2025-01-15
  attributes: {facilities_charge: 12000.00, billing_meters: 3}
  load:
    - {kw: 2000}
    - {kw: 4000, hours: [6, 12]}
    - {kw: 8000, hours: [12, 17]}
    - {kw: 6000, hours: [17, 19]}
    - {kw: 18000, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 4494.17
        meter: 414.84  # 2 x 207.42
        facilities: 12000.00
        demand: 12040.00  # 4000 x 3.01
        energy.on_peak: 21098.00  # (22 x 14000) x 0.0685
        energy.shoulder_peak: 23900.80  # (22 x 16000) x 0.0679
        energy.off_peak: 141014.40  # (22 x 68000 + 8 x 98000 + 1 x 102000) x 0.0592
      total: 214962.21

- name: the minimum bill is the service and facilities charges
  tariff: srp/E-65
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 0}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
      total: 16494.17

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-65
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
        demand: 7352.50  # 1062.5 x 6.92
        energy.on_peak: 11969.06  # (30 x 5000) x 1.0625 x 0.0751
        energy.shoulder_peak: 16645.13  # (30 x 7000) x 1.0625 x 0.0746
        energy.off_peak: 23829.75  # (30 x 12000) x 1.0625 x 0.0623
        aggregation_discount: -229.50  # 765000 x -0.0003
        phase_imbalance: 6084.89  # 76061.11 x 0.08
        tax: 5175.20  # 82146.00 x 0.063
      total: 87321.20
