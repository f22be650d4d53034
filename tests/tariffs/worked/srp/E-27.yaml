# Energy is worked as (days x kWh a day in the period) x price.

# The on-peak demand is Tuesday's 12 kW. Saturday's 20 kW is off-peak.
- name: summer at 200 amperes
  tariff: srp/E-27
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 0, kw_received: 3, hours: [9, 15]}
    - {kw: 12, from: 2024-09-03T18:00, until: 2024-09-03T18:30}
    - {kw: 20, from: 2024-09-07T18:00, until: 2024-09-07T18:30}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        demand.block_1: 23.67  # 3 x 7.89
        demand.block_2: 100.59  # 7 x 14.37
        demand.block_3: 54.56  # 2 x 27.28
        energy.on_peak: 15.60  # (19 x 12 + 1 x 16.5) x 0.0638
        energy.off_peak: 8.50  # (20 x 1 + 9 x 13 + 1 x 21.5) x 0.0536
      total: 235.36

- name: summer peak at 201 amperes
  tariff: srp/E-27
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_amps: 201}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 0, kw_received: 3, hours: [9, 15]}
    - {kw: 12, from: 2024-07-02T18:00, until: 2024-07-02T18:30}
    - {kw: 20, from: 2024-07-06T18:00, until: 2024-07-06T18:30}
  bills:
    2024-07-01:
      lines:
        service: 45.44
        demand.block_1: 28.29  # 3 x 9.43
        demand.block_2: 122.57  # 7 x 17.51
        demand.block_3: 67.18  # 2 x 33.59
        energy.on_peak: 21.43  # (21 x 12 + 1 x 16.5) x 0.0798
        energy.off_peak: 8.67  # (22 x 1 + 8 x 13 + 1 x 21.5) x 0.0588
      total: 293.58

- name: winter at 100 amperes
  tariff: srp/E-27
  from: 2024-12-15
  until: 2025-01-15
  attributes: {service_amps: 100}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 0, kw_received: 3, hours: [9, 15]}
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
        energy.off_peak: 6.29  # (20 x -2 + 10 x 13 + 1 x 21.5) x 0.0564
      total: 125.79

- name: net exports are credited at retail prices
  tariff: srp/E-27
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 1}
    - {kw: 0, kw_received: 12, hours: [8, 16]}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        demand.block_1: 7.89  # 1 x 7.89
        energy.on_peak: -25.52  # (20 x -20) x 0.0638
        energy.off_peak: -107.20  # (20 x -60 + 10 x -80) x 0.0536
      total: -92.39

- name: exactly 3 kW stays in the first block
  tariff: srp/E-27
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 3}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        demand.block_1: 23.67  # 3 x 7.89
        energy.on_peak: 22.97  # (20 x 18) x 0.0638
        energy.off_peak: 96.48  # (20 x 54 + 10 x 72) x 0.0536
      total: 175.56

- name: exactly 10 kW stays in the second block
  tariff: srp/E-27
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 10}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        demand.block_1: 23.67  # 3 x 7.89
        demand.block_2: 100.59  # 7 x 14.37
        energy.on_peak: 76.56  # (20 x 60) x 0.0638
        energy.off_peak: 321.60  # (20 x 180 + 10 x 240) x 0.0536
      total: 554.86

# 8 kW from 15:15 to 15:45 is (2 + 8) / 2 = 5 kW in each of two windows.
- name: demand windows follow the clock
  tariff: srp/E-27
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 2}
    - {kw: 8, from: 2024-09-03T15:15, until: 2024-09-03T15:45}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        demand.block_1: 23.67  # 3 x 7.89
        demand.block_2: 28.74  # 2 x 14.37
        energy.on_peak: 15.50  # (19 x 12 + 1 x 15) x 0.0638
        energy.off_peak: 64.32  # (20 x 36 + 10 x 48) x 0.0536
      total: 164.67
