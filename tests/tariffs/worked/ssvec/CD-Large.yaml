- name: with an override
  tariff: ssvec/CD-Large
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 90.04}]
  events:
    - {type: episode, name: override, from: "2024-06-12T14:00:00-07:00", until: "2024-06-12T16:00:00-07:00"}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy: 5298.33  # 64828.8 x 0.081728
        override: 1800.80  # 90.04 x 20.00
        rest: 40.00
        dsm: 17.50  # 64828.8 x 0.00027
      total: 7186.63

- name: a year short of 2,000 hours
  tariff: ssvec/CD-Large
  attributes: {pump_hp: 100}
  from: 2024-06-01
  until: 2025-06-01
  load:
    - {kw: 85, until: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy: 5001.75  # 61200 x 0.081728
        rest: 40.00
        dsm: 16.52  # 61200 x 0.00027
      total: 5088.27
    2025-05-01:
      lines:
        service: 30.00
        annual_minimum: 8892.01  # 2000 x 0.85 x 100 x 0.081728 - 5001.75
      total: 8922.01

- name: a year of two cycles
  tariff: ssvec/CD-Large
  attributes: {pump_hp: 100}
  from: 2024-06-01
  until: 2024-08-01
  load: [{kw: 0}]
  events:
    - {type: close, on: 2024-08-01}
  bills:
    2024-06-01:
      lines:
        service: 30.00
      total: 30.00
    2024-07-01:
      lines:
        service: 30.00
        annual_minimum: 2315.63  # 2000 x 0.85 x 100 x 0.081728 x 2 / 12
      total: 2345.63
