# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's quarter hour at 100 kW is a 30-minute demand of (100 + 10) / 2 = 55 kW. Holidays are ordinary days.
- name: summer, with a demand meter
  tariff: srp/E-32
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
        demand.on_peak: 185.15  # (40 - 5) x 5.29
        demand.shoulder_and_off_peak: 52.50  # (55 - 5) x 1.05
        energy.on_peak: 579.47  # (21 x 180) x 0.1533
        energy.shoulder_peak: 335.45  # (21 x 140) x 0.1141
        energy.off_peak: 564.18  # (21 x 170 + 8 x 490 + 1 x 512.5) x 0.0705
      total: 1745.58

- name: summer peak, with a ct_pt meter
  tariff: srp/E-32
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
        demand.on_peak: 244.65  # (40 - 5) x 6.99
        demand.shoulder_and_off_peak: 52.50  # (55 - 5) x 1.05
        energy.on_peak: 722.84  # (23 x 180) x 0.1746
        energy.shoulder_peak: 393.16  # (23 x 140) x 0.1221
        energy.off_peak: 562.24  # (23 x 170 + 7 x 490 + 1 x 512.5) x 0.0716
      total: 2014.99

- name: winter, with a demand meter
  tariff: srp/E-32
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
        demand.on_peak: 70.35  # (20 - 5) x 4.69
        demand.shoulder_and_off_peak: 52.50  # (55 - 5) x 1.05
        energy.on_peak: 185.42  # (22 x 70) x 0.1204
        energy.shoulder_peak: 200.46  # (22 x 80) x 0.1139
        energy.off_peak: 812.43  # (22 x 340 + 8 x 490 + 1 x 512.5) x 0.0682
      total: 1349.99

- name: 5 kW is free in each demand
  tariff: srp/E-32
  from: 2024-09-01
  until: 2024-10-01
  attributes: {meter_type: demand}
  load:
    - {kw: 5}
  bills:
    2024-09-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.on_peak: 80.48  # (21 x 25) x 0.1533
        energy.shoulder_peak: 83.86  # (21 x 35) x 0.1141
        energy.off_peak: 164.97  # (21 x 60 + 9 x 120) x 0.0705
      total: 358.14

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-32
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
        demand.on_peak: 5594.18  # (1062.5 - 5) x 5.29
        demand.shoulder_and_off_peak: 1110.38  # (1062.5 - 5) x 1.05
        energy.on_peak: 17102.53  # (21 x 5000) x 1.0625 x 0.1533
        energy.shoulder_peak: 17820.99  # (21 x 7000) x 1.0625 x 0.1141
        energy.off_peak: 35056.13  # (21 x 12000 + 9 x 24000) x 1.0625 x 0.0705
        aggregation_discount: -229.50  # 765000 x -0.0003
        primary_voltage: -766.84  # 76684.21 x -0.01
        minimum: 14283.30  # 90000 - 75716.70
        phase_imbalance: 7200.00  # 90000.00 x 0.08
        tax: 6123.60  # 97200.00 x 0.063
      total: 103323.60
