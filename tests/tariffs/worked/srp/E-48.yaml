- name: summer, off from noon to 10 pm on the no-pump day
  tariff: srp/E-48
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
    - {kw: 0, from: 2024-09-03T12:00, until: 2024-09-03T22:00}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-09-03}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 171.00  # 90 x 1.90
        energy: 3394.76  # (30 x 1200 + 10 - 500) x 0.0956
      total: 3606.15

- name: summer, stopping a quarter hour late
  tariff: srp/E-48
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
    - {kw: 0, from: 2024-09-03T12:00, until: 2024-09-03T22:00}
    - {kw: 50, from: 2024-09-03T12:00, until: 2024-09-03T12:15}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-09-03}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand.buy_through: 498.60  # 90 x 5.54
        energy: 3395.95  # (30 x 1200 + 10 - 487.5) x 0.0956
      total: 3934.94

- name: summer peak, off from noon to 10 pm on the no-pump day
  tariff: srp/E-48
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
    - {kw: 0, from: 2024-07-02T12:00, until: 2024-07-02T22:00}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-07-02}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 171.00  # 90 x 1.90
        energy: 3950.00  # (31 x 1200 + 10 - 500) x 0.1076
      total: 4161.39

- name: summer peak, starting a quarter hour early
  tariff: srp/E-48
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
    - {kw: 0, from: 2024-07-02T12:00, until: 2024-07-02T22:00}
    - {kw: 50, from: 2024-07-02T21:45, until: 2024-07-02T22:00}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-07-02}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand.buy_through: 659.70  # 90 x 7.33
        energy: 3951.34  # (31 x 1200 + 10 - 487.5) x 0.1076
      total: 4651.43

- name: winter, when a no-pump day changes nothing
  tariff: srp/E-48
  from: 2024-12-15
  until: 2025-01-15
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-12-17}
  bills:
    2024-12-15:
      lines:
        service: 40.39
        demand: 171.00  # 90 x 1.90
        energy: 3211.22  # (31 x 1200 + 10) x 0.0863
      total: 3422.61

- name: pumping in one season raises the rate of both
  tariff: srp/E-48
  from: 2024-06-15
  until: 2024-07-15
  load:
    - {kw: 50}
    - {kw: 90, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-06-18}
  bills:
    2024-06-15:
      lines:
        service: 40.39
        demand.buy_through:
          - 265.92  # 90 x 16 / 30 x 5.54
          - 307.86  # 90 x 14 / 30 x 7.33
        energy:
          - 1835.52  # 16 x 1200 x 0.0956
          - 1808.76  # (14 x 1200 + 10) x 0.1076
      total: 4258.45

- name: winter days keep their rate
  tariff: srp/E-48
  from: 2024-10-15
  until: 2024-11-15
  load:
    - {kw: 50}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-10-22}
  bills:
    2024-10-15:
      lines:
        service: 40.39
        demand.buy_through: 151.90  # 50 x 17 / 31 x 5.54
        demand: 42.90  # 50 x 14 / 31 x 1.90
        energy:
          - 1950.24  # 17 x 1200 x 0.0956
          - 1449.84  # 14 x 1200 x 0.0863
      total: 3635.27

- name: pumping on the account's own no-pump date
  tariff: srp/E-48
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 50}
  events:
    - {type: episode, name: no_pump, from: 2024-09-04T12:00:00-07:00, until: 2024-09-04T22:00:00-07:00}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand.buy_through: 277.00  # 50 x 5.54
        energy: 3441.60  # 30 x 1200 x 0.0956
      total: 3758.99

- name: off on the account's own no-pump date
  tariff: srp/E-48
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 50}
    - {kw: 0, from: 2024-09-04T12:00, until: 2024-09-04T22:00}
  events:
    - {type: episode, name: no_pump, from: 2024-09-04T12:00:00-07:00, until: 2024-09-04T22:00:00-07:00}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 95.00  # 50 x 1.90
        energy: 3393.80  # (30 x 1200 - 500) x 0.0956
      total: 3529.19

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-48
  from: 2024-09-01
  until: 2024-10-01
  attributes:
    power_factor_adjustment: true
    aggregation_discount: true
    srp_transformation: true
    contract_minimum: 90000
  load:
    - {kw: 1000, kvar: 750}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 8}
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 2018.75  # 1062.5 x 1.90
        energy: 73134.00  # 720000 x 1.0625 x 0.0956
        aggregation_discount: -229.50  # 765000 x -0.0003
        transformation: 751.53  # 75152.75 x 0.01
        minimum: 14284.83  # 90000 - 75715.17
        phase_imbalance: 7200.00  # 90000.00 x 0.08
        tax: 6123.60  # 97200.00 x 0.063
      total: 103323.60

- name: a no-pump episode in winter leaves the summer days at their usual rate
  tariff: srp/E-48
  from: 2024-10-15
  until: 2024-11-15
  load: [{kw: 100}]
  events:
    - {type: episode, name: no_pump, from: "2024-11-06T12:00:00-07:00", until: "2024-11-06T22:00:00-07:00"}
  bills:
    2024-10-15:
      lines:
        service: 40.39
        demand: [104.19, 85.81]  # 100 x 1.90 x 17 / 31, and x 14 / 31
        energy: [3900.48, 2899.68]  # 40800 x 0.0956, and 33600 x 0.0863
      total: 7030.55

- name: an episode of a whole day counts only from noon to 10 pm
  tariff: srp/E-48
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 50}
    - {kw: 0, from: 2024-09-03T12:00, until: 2024-09-03T22:00}
  events:
    - {type: episode, name: no_pump, from: "2024-09-03T00:00:00-07:00", until: "2024-09-04T00:00:00-07:00"}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 95.00  # 50 x 1.90
        energy: 3393.80  # (36000 - 500) x 0.0956
      total: 3529.19
