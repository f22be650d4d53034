- name: summer peak, where a Sunday counts and the night does not
  tariff: srp/E-47
  riders: [srp/time-dependent-demand]
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 100, from: 2024-07-02T10:00, until: 2024-07-02T11:00}
    - {kw: 80, from: 2024-07-07T22:00, until: 2024-07-07T23:00}
  bills:
    2024-07-01:
      lines:
        service: 45.39
        energy: 19.37  # 180 x 0.1076
        demand: 391.20  # 80 x 4.89
      total: 455.96

- name: summer, with SRP's transformer
  tariff: srp/E-47
  riders: [srp/time-dependent-demand]
  from: 2024-06-01
  until: 2024-07-01
  attributes: {srp_transformation: true}
  load: [{kw: 100}]
  bills:
    2024-06-01:
      lines:
        service: 45.39
        energy: 6883.20  # 72000 x 0.0956
        demand: 392.00  # 100 x 3.92
        transformation: 72.75  # (6883.20 + 392.00) x 0.01
      total: 7393.34

- name: winter, where a Saturday and midday do not count
  tariff: srp/E-47
  riders: [srp/time-dependent-demand]
  from: 2024-01-01
  until: 2024-02-01
  load:
    - {kw: 100, from: 2024-01-02T09:00, until: 2024-01-02T17:00}
    - {kw: 40, from: 2024-01-03T20:00, until: 2024-01-03T21:00}
    - {kw: 50, from: 2024-01-04T05:00, until: 2024-01-04T05:15}
    - {kw: 190, from: 2024-01-06T06:00, until: 2024-01-06T06:15}
  bills:
    2024-01-01:
      lines:
        service: 45.39
        energy: 77.67  # 900 x 0.0863
        demand: 95.00  # 50 x 1.90
      total: 218.06
