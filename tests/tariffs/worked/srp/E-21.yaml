# Energy is worked as (days x kWh a day in the period) x price.

- name: summer, with Labor Day
  tariff: srp/E-21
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
        energy.on_peak: 67.56  # (20 x 11) x 0.3071
        energy.off_peak: 125.63  # (20 x 38 + 10 x 49) x 0.1005
      total: 213.19

- name: summer peak, with Independence Day
  tariff: srp/E-21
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
        energy.on_peak: 87.60  # (22 x 11) x 0.3620
        energy.off_peak: 131.40  # (22 x 38 + 9 x 49) x 0.1029
      total: 239.00

- name: winter, with Christmas and New Year's Day
  tariff: srp/E-21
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
        energy.on_peak: 27.65  # (20 x 11) x 0.1257
        energy.off_peak: 121.07  # (20 x 38 + 11 x 49) x 0.0932
      total: 168.72
