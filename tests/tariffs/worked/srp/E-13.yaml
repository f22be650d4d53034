# Energy is worked as (days x kWh a day in the period) x price.

- name: summer at 200 amperes
  tariff: srp/E-13
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_amps: 200}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 0, kw_received: 3, hours: [9, 15]}
  bills:
    2024-09-01:
      lines:
        service: 32.44
        energy.on_peak: 68.10  # (20 x 15) x 0.2270
        energy.off_peak: 56.89  # (20 x 16 + 10 x 31) x 0.0903
        export: -15.17  # 30 x 18 x -0.0281
      total: 142.26

- name: summer peak at 201 amperes
  tariff: srp/E-13
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_amps: 201}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 0, kw_received: 3, hours: [9, 15]}
  bills:
    2024-07-01:
      lines:
        service: 45.44
        energy.on_peak: 85.31  # (22 x 15) x 0.2585
        energy.off_peak: 57.17  # (22 x 16 + 9 x 31) x 0.0906
        export: -15.68  # 31 x 18 x -0.0281
      total: 172.24

- name: winter at 100 amperes
  tariff: srp/E-13
  from: 2024-12-15
  until: 2025-01-15
  attributes: {service_amps: 100}
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
    - {kw: 0, kw_received: 3, hours: [9, 15]}
  bills:
    2024-12-15:
      lines:
        service: 32.44
        energy.on_peak: 34.35  # (20 x 15) x 0.1145
        energy.off_peak: 58.50  # (20 x 16 + 11 x 31) x 0.0885
        export: -15.68  # 31 x 18 x -0.0281
      total: 109.61

- name: export credit takes the bill below the minimum
  tariff: srp/E-13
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
        energy.on_peak: 18.16  # (20 x 4) x 0.2270
        energy.off_peak: 36.12  # (20 x 12 + 10 x 16) x 0.0903
        export: -80.93  # 30 x 96 x -0.0281
      total: 5.79
