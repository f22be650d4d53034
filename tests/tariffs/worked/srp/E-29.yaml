# Energy is worked as (days x kWh a day in the period) x price.

- name: summer, with Labor Day
  tariff: srp/E-29
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-09-01:
      lines:
        service: 20.00
        energy.on_peak: 86.26  # (20 x 19) x 0.2270
        energy.off_peak: 85.63  # (20 x 24 + 10 x 43) x 0.0941
        energy.super_off_peak: 14.17  # (30 x 6) x 0.0787
      total: 206.06

- name: summer peak, with Independence Day
  tariff: srp/E-29
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-07-01:
      lines:
        service: 20.00
        energy.on_peak: 108.05  # (22 x 19) x 0.2585
        energy.off_peak: 86.56  # (22 x 24 + 9 x 43) x 0.0946
        energy.super_off_peak: 14.69  # (31 x 6) x 0.0790
      total: 229.30

- name: winter, with Christmas and New Year's Day
  tariff: srp/E-29
  from: 2024-12-15
  until: 2025-01-15
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-12-15:
      lines:
        service: 20.00
        energy.on_peak: 34.35  # (20 x 15) x 0.1145
        energy.off_peak: 96.17  # (20 x 28 + 11 x 43) x 0.0931
        energy.super_off_peak: 14.30  # (31 x 6) x 0.0769
      total: 164.82
