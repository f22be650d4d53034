# Energy is worked as (days x kWh a day in the period) x price.

- name: summer, with Labor Day
  tariff: srp/E-28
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
        energy.on_peak: 36.72  # (20 x 5) x 0.3672
        energy.off_peak: 99.27  # (20 x 26 + 10 x 31) x 0.1196
        energy.super_off_peak: 28.78  # (30 x 18) x 0.0533
      total: 184.77

- name: summer peak, with Independence Day
  tariff: srp/E-28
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
        energy.on_peak: 41.11  # (22 x 5) x 0.3737
        energy.off_peak: 108.93  # (22 x 26 + 9 x 31) x 0.1280
        energy.super_off_peak: 29.74  # (31 x 18) x 0.0533
      total: 199.78

- name: winter, with Christmas and New Year's Day
  tariff: srp/E-28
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
        energy.off_peak: 104.46  # (31 x 31) x 0.1087
        energy.super_off_peak: 29.74  # (31 x 18) x 0.0533
      total: 154.20

- name: October's on-peak hours in the November cycle
  tariff: srp/E-28
  from: 2024-10-18
  until: 2024-11-18
  load:
    - {kw: 1}
    - {kw: 2, hours: [6, 12]}
    - {kw: 4, hours: [12, 17]}
    - {kw: 3, hours: [17, 19]}
  bills:
    2024-10-18:
      lines:
        service: 20.00
        energy.on_peak: 17.82  # (10 x 5) x 0.3563
        energy.off_peak: 99.03  # (21 x 31 + 10 x 26) x 0.1087
        energy.super_off_peak: 29.74  # (31 x 18) x 0.0533
      total: 166.59
