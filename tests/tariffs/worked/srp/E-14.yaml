# Energy is worked as (days x kWh a day in the period) x price.

- name: summer at 200 amperes
  tariff: srp/E-14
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
        energy.off_peak: 42.35  # (20 x 10 + 10 x 25) x 0.0941
        energy.super_off_peak: 14.17  # (30 x 6) x 0.0787
        export: -15.17  # 30 x 18 x -0.0281
      total: 141.89

- name: summer peak at 201 amperes
  tariff: srp/E-14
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
        energy.off_peak: 42.10  # (22 x 10 + 9 x 25) x 0.0946
        energy.super_off_peak: 14.69  # (31 x 6) x 0.0790
        export: -15.68  # 31 x 18 x -0.0281
      total: 171.86

- name: winter at 100 amperes
  tariff: srp/E-14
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
        energy.off_peak: 44.22  # (20 x 10 + 11 x 25) x 0.0931
        energy.super_off_peak: 14.30  # (31 x 6) x 0.0769
        export: -15.68  # 31 x 18 x -0.0281
      total: 109.63
