# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's off-peak quarter hour is a 30-minute demand of (2700 + 300) / 2 = 1500 kW.
- name: summer
  tariff: srp/E-61
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 300}
    - {kw: 600, hours: [6, 12]}
    - {kw: 1200, hours: [12, 17]}
    - {kw: 900, hours: [17, 19]}
    - {kw: 2700, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 753.06
        facilities: 4005.00  # 1500 x 2.67
        demand: 8388.00  # 1200 x 6.99
        energy.on_peak: 15827.40  # (30 x 5400) x 0.0977
        energy.shoulder_peak: 11075.40  # (30 x 4200) x 0.0879
        energy.off_peak: 9661.44  # (29 x 5100 + 1 x 5700) x 0.0629
      total: 49710.30

- name: summer peak
  tariff: srp/E-61
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 300}
    - {kw: 600, hours: [6, 12]}
    - {kw: 1200, hours: [12, 17]}
    - {kw: 900, hours: [17, 19]}
    - {kw: 2700, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 4005.00  # 1500 x 2.67
        demand: 12192.00  # 1200 x 10.16
        energy.on_peak: 21962.88  # (31 x 5400) x 0.1312
        energy.shoulder_peak: 14087.64  # (31 x 4200) x 0.1082
        energy.off_peak: 11537.49  # (30 x 5100 + 1 x 5700) x 0.0727
      total: 64538.07

- name: winter, with three meters
  tariff: srp/E-61
  from: 2024-12-15
  until: 2025-01-15
  attributes: {billing_meters: 3}
  load:
    - {kw: 300}
    - {kw: 600, hours: [6, 12]}
    - {kw: 1200, hours: [12, 17]}
    - {kw: 900, hours: [17, 19]}
    - {kw: 2700, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 753.06
        meter: 46.82  # 2 x 23.41
        facilities: 4005.00  # 1500 x 2.67
        demand: 1068.00  # 600 x 1.78
        energy.on_peak: 3982.44  # (22 x 2100) x 0.0862
        energy.shoulder_peak: 4377.12  # (22 x 2400) x 0.0829
        energy.off_peak: 22152.60  # (22 x 10200 + 8 x 14700 + 1 x 15300) x 0.0620
      total: 36385.04

- name: a cycle in winter and summer
  tariff: srp/E-61
  from: 2024-04-15
  until: 2024-05-15
  load:
    - {kw: 300}
    - {kw: 600, hours: [6, 12]}
    - {kw: 1200, hours: [12, 17]}
    - {kw: 900, hours: [17, 19]}
  bills:
    2024-04-15:
      lines:
        service: 753.06
        facilities: 3204.00  # 1200 x 2.67
        demand:
          - 1139.20  # 1200 x 16 / 30 x 1.78
          - 3914.40  # 1200 x 14 / 30 x 6.99
        energy.on_peak:
          - 2172.24  # (12 x 2100) x 0.0862
          - 7386.12  # (14 x 5400) x 0.0977
        energy.shoulder_peak:
          - 2387.52  # (12 x 2400) x 0.0829
          - 5168.52  # (14 x 4200) x 0.0879
        energy.off_peak:
          - 11234.40  # (12 x 10200 + 4 x 14700) x 0.0620
          - 4491.06  # (14 x 5100) x 0.0629
      total: 41850.52

- name: a peak sets the facilities charge of the next 15 cycles, and not the 16th
  tariff: srp/E-61
  from: 2023-11-01
  until: 2025-04-01
  load:
    - {kw: 500}
    - {kw: 2000, from: 2023-11-04T02:00, until: 2023-11-04T02:30}
  bills:
    2025-02-01:
      lines:
        service: 753.06
        facilities: 5340.00  # 2000 x 2.67
        demand: 890.00  # 500 x 1.78
        energy.on_peak: 3448.00  # (20 x 2000) x 0.0862
        energy.shoulder_peak: 3316.00  # (20 x 2000) x 0.0829
        energy.off_peak: 15872.00  # (20 x 8000 + 8 x 12000) x 0.0620
      total: 29619.06
    2025-03-01:
      lines:
        service: 753.06
        facilities: 1335.00  # 500 x 2.67
        demand: 890.00  # 500 x 1.78
        energy.on_peak: 3620.40  # (21 x 2000) x 0.0862
        energy.shoulder_peak: 3481.80  # (21 x 2000) x 0.0829
        energy.off_peak: 17856.00  # (21 x 8000 + 10 x 12000) x 0.0620
      total: 27936.26

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-61
  from: 2024-09-01
  until: 2024-10-01
  attributes: {power_factor_adjustment: true, aggregation_discount: true}
  load:
    - {kw: 1000, kvar: 750}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 8}
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
  bills:
    2024-09-01:
      lines:
        service: 753.06
        facilities: 2836.88  # 1062.5 x 2.67
        demand: 7426.88  # 1062.5 x 6.99
        energy.on_peak: 15570.94  # (30 x 5000) x 1.0625 x 0.0977
        energy.shoulder_peak: 19612.69  # (30 x 7000) x 1.0625 x 0.0879
        energy.off_peak: 24059.25  # (30 x 12000) x 1.0625 x 0.0629
        aggregation_discount: -229.50  # 765000 x -0.0003
        phase_imbalance: 5602.42  # 70030.20 x 0.08
        tax: 4764.86  # 75632.62 x 0.063
      total: 80397.48
