# Energy is worked as (days x kWh a day in the period) x price.

# 20 days have on-peak hours. Their on-peak maximum is 4 kW, but 12 kW on one Tuesday.
- name: summer at 200 amperes
  tariff: srp/E-15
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
        demand: 84.88  # (19 x 4 + 12) / 20 x 19.29
        energy.on_peak: 15.60  # (19 x 12 + 1 x 16.5) x 0.0638
        energy.off_peak: 8.50  # (20 x 1 + 9 x 13 + 1 x 21.5) x 0.0536
      total: 141.42

# 22 days have on-peak hours. Their on-peak maximum is 4 kW, but 12 kW on one Tuesday.
- name: summer peak at 201 amperes
  tariff: srp/E-15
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
        demand: 95.74  # (21 x 4 + 12) / 22 x 21.94
        energy.on_peak: 21.43  # (21 x 12 + 1 x 16.5) x 0.0798
        energy.off_peak: 8.67  # (22 x 1 + 8 x 13 + 1 x 21.5) x 0.0588
      total: 171.28

# 20 days have on-peak hours. Their on-peak maximum is 3 kW, but 12 kW on one Tuesday.
- name: winter at 100 amperes
  tariff: srp/E-15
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
        demand: 28.05  # (19 x 3 + 12) / 20 x 8.13
        energy.on_peak: 18.39  # (19 x 15 + 1 x 19.5) x 0.0604
        energy.off_peak: 6.29  # (20 x -2 + 10 x 13 + 1 x 21.5) x 0.0564
      total: 85.17
