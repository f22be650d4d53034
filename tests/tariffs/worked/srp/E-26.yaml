# Energy is worked as (days x kWh a day in the period) x price.

- name: summer, with Labor Day
  tariff: srp/E-26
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
        energy.off_peak: 98.43  # (20 x 30 + 10 x 49) x 0.0903
      total: 204.69

- name: summer peak, with Independence Day
  tariff: srp/E-26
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
        energy.off_peak: 99.75  # (22 x 30 + 9 x 49) x 0.0906
      total: 227.80

- name: winter, with Christmas and New Year's Day
  tariff: srp/E-26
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
        energy.off_peak: 107.88  # (20 x 34 + 11 x 49) x 0.0885
      total: 162.23

- name: the May cycle has summer prices for April's winter hours
  tariff: srp/E-26
  from: 2024-04-10
  until: 2024-05-10
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-04-10:
      lines:
        service: 20.00
        energy.on_peak: 81.27  # (15 x 15 + 7 x 19) x 0.2270
        energy.off_peak: 100.41  # (15 x 34 + 8 x 49 + 7 x 30) x 0.0903
      total: 201.68

- name: Memorial Day
  tariff: srp/E-26
  from: 2024-05-01
  until: 2024-06-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-05-01:
      lines:
        service: 20.00
        energy.on_peak: 94.89  # (22 x 19) x 0.2270
        energy.off_peak: 99.42  # (22 x 30 + 9 x 49) x 0.0903
      total: 214.31

- name: Thanksgiving Day
  tariff: srp/E-26
  from: 2024-11-01
  until: 2024-12-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-11-01:
      lines:
        service: 20.00
        energy.on_peak: 34.35  # (20 x 15) x 0.1145
        energy.off_peak: 103.55  # (20 x 34 + 10 x 49) x 0.0885
      total: 157.90

- name: Independence Day on a Saturday is observed on Friday
  tariff: srp/E-26
  from: 2026-07-01
  until: 2026-08-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2026-07-01:
      lines:
        service: 20.00
        energy.on_peak: 108.05  # (22 x 19) x 0.2585
        energy.off_peak: 99.75  # (22 x 30 + 9 x 49) x 0.0906
      total: 227.80

- name: Independence Day on a Sunday is observed on Monday
  tariff: srp/E-26
  from: 2027-07-01
  until: 2027-08-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2027-07-01:
      lines:
        service: 20.00
        energy.on_peak: 103.14  # (21 x 19) x 0.2585
        energy.off_peak: 101.47  # (21 x 30 + 10 x 49) x 0.0906
      total: 224.61

- name: New Year's Day on a Saturday is observed in the year before
  tariff: srp/E-26
  from: 2027-12-01
  until: 2028-01-01
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2027-12-01:
      lines:
        service: 20.00
        energy.on_peak: 36.07  # (21 x 15) x 0.1145
        energy.off_peak: 106.55  # (21 x 34 + 10 x 49) x 0.0885
      total: 162.62
