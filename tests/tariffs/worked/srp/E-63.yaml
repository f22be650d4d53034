# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's off-peak quarter hour is a 30-minute demand of (2700 + 300) / 2 = 1500 kW.
- name: summer
  tariff: srp/E-63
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
        service: 807.57
        facilities: 3735.00  # 1500 x 2.49
        demand: 7836.00  # 1200 x 6.53
        energy.on_peak: 15681.60  # (30 x 5400) x 0.0968
        energy.shoulder_peak: 10936.80  # (30 x 4200) x 0.0868
        energy.off_peak: 9600.00  # (29 x 5100 + 1 x 5700) x 0.0625
      total: 48596.97

- name: summer peak
  tariff: srp/E-63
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
        service: 807.57
        facilities: 3735.00  # 1500 x 2.49
        demand: 12156.00  # 1200 x 10.13
        energy.on_peak: 21561.12  # (31 x 5400) x 0.1288
        energy.shoulder_peak: 14009.52  # (31 x 4200) x 0.1076
        energy.off_peak: 11474.01  # (30 x 5100 + 1 x 5700) x 0.0723
      total: 63743.22

- name: winter, with three meters
  tariff: srp/E-63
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
        service: 807.57
        meter: 149.04  # 2 x 74.52
        facilities: 3735.00  # 1500 x 2.49
        demand: 1062.00  # 600 x 1.77
        energy.on_peak: 3917.76  # (22 x 2100) x 0.0848
        energy.shoulder_peak: 4324.32  # (22 x 2400) x 0.0819
        energy.off_peak: 22009.68  # (22 x 10200 + 8 x 14700 + 1 x 15300) x 0.0616
      total: 36005.37

- name: a peak sets the facilities charge of the next 15 cycles, and not the 16th
  tariff: srp/E-63
  from: 2023-11-01
  until: 2025-04-01
  load:
    - {kw: 500}
    - {kw: 2000, from: 2023-11-04T02:00, until: 2023-11-04T02:30}
  bills:
    2025-02-01:
      lines:
        service: 807.57
        facilities: 4980.00  # 2000 x 2.49
        demand: 885.00  # 500 x 1.77
        energy.on_peak: 3392.00  # (20 x 2000) x 0.0848
        energy.shoulder_peak: 3276.00  # (20 x 2000) x 0.0819
        energy.off_peak: 15769.60  # (20 x 8000 + 8 x 12000) x 0.0616
      total: 29110.17
    2025-03-01:
      lines:
        service: 807.57
        facilities: 1245.00  # 500 x 2.49
        demand: 885.00  # 500 x 1.77
        energy.on_peak: 3561.60  # (21 x 2000) x 0.0848
        energy.shoulder_peak: 3439.80  # (21 x 2000) x 0.0819
        energy.off_peak: 17740.80  # (21 x 8000 + 10 x 12000) x 0.0616
      total: 27679.77

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-63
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
        service: 807.57
        facilities: 2645.63  # 1062.5 x 2.49
        demand: 6938.13  # 1062.5 x 6.53
        energy.on_peak: 15427.50  # (30 x 5000) x 1.0625 x 0.0968
        energy.shoulder_peak: 19367.25  # (30 x 7000) x 1.0625 x 0.0868
        energy.off_peak: 23906.25  # (30 x 12000) x 1.0625 x 0.0625
        aggregation_discount: -229.50  # 765000 x -0.0003
        phase_imbalance: 5509.03  # 68862.83 x 0.08
        tax: 4685.43  # 74371.86 x 0.063
      total: 79057.29
