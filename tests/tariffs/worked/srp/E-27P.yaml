# Energy is worked as (days x kWh a day in the period) x price.

# The on-peak demand is Tuesday's 12 kW. Saturday's 20 kW is off-peak.
- name: summer at 200 amperes
  tariff: srp/E-27P
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 12, from: 2024-09-03T18:00, until: 2024-09-03T18:30}
    - {kw: 20, from: 2024-09-07T18:00, until: 2024-09-07T18:30}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        demand.block_1: 23.67  # 3 x 7.89
        demand.block_2: 100.59  # 7 x 14.37
        demand.block_3: 54.56  # 2 x 27.28
        energy.on_peak: 24.53  # (19 x 19 + 1 x 23.5) x 0.0638
        energy.off_peak: 58.88  # (20 x 30 + 9 x 49 + 1 x 57.5) x 0.0536
      total: 294.67

- name: summer peak at 201 amperes
  tariff: srp/E-27P
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_amps: 201}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 12, from: 2024-07-02T18:00, until: 2024-07-02T18:30}
    - {kw: 20, from: 2024-07-06T18:00, until: 2024-07-06T18:30}
  bills:
    2024-07-01:
      lines:
        service: 45.44
        demand.block_1: 28.29  # 3 x 9.43
        demand.block_2: 122.57  # 7 x 17.51
        demand.block_3: 67.18  # 2 x 33.59
        energy.on_peak: 33.72  # (21 x 19 + 1 x 23.5) x 0.0798
        energy.off_peak: 65.24  # (22 x 30 + 8 x 49 + 1 x 57.5) x 0.0588
      total: 362.44

- name: winter at 100 amperes
  tariff: srp/E-27P
  from: 2024-12-15
  until: 2025-01-15
  attributes: {service_amps: 100}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 12, from: 2024-12-17T18:00, until: 2024-12-17T18:30}
    - {kw: 20, from: 2024-12-21T18:00, until: 2024-12-21T18:30}
  bills:
    2024-12-15:
      lines:
        service: 32.44
        demand.block_1: 10.47  # 3 x 3.49
        demand.block_2: 39.06  # 7 x 5.58
        demand.block_3: 19.14  # 2 x 9.57
        energy.on_peak: 18.39  # (19 x 15 + 1 x 19.5) x 0.0604
        energy.off_peak: 69.23  # (20 x 34 + 10 x 49 + 1 x 57.5) x 0.0564
      total: 188.73
