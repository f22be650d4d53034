- name: the March cycle is winter, and the April one summer
  tariff: ssvec/IS
  from: 2024-02-15
  until: 2024-04-15
  # 29 days, then 31.
  load: [{kw: 40, kvar: 30}]
  bills:
    2024-02-15:
      lines:
        service: 30.00
        energy.block_1: 1624.26  # 300 x 50 x 0.108284
        energy.block_2: 1042.58  # (27840 - 15000) x 0.081198
        rest: 40.00
        dsm: 7.52  # 27840 x 0.00027
      total: 2744.36
    2024-03-15:
      lines:
        service: 30.00
        demand: 412.50  # 50 x 8.25
        energy: 2455.26  # 29760 x 0.082502
        rest: 40.00
        dsm: 8.04  # 29760 x 0.00027
      total: 2945.80

- name: the October cycle is summer, and the November one winter
  tariff: ssvec/IS
  from: 2024-09-15
  until: 2024-11-15
  # 30 days, then 31.
  load: [{kw: 40, kvar: 30}]
  bills:
    2024-09-15:
      lines:
        service: 30.00
        demand: 412.50  # 50 x 8.25
        energy: 2376.06  # 28800 x 0.082502
        rest: 40.00
        dsm: 7.78  # 28800 x 0.00027
      total: 2866.34
    2024-10-15:
      lines:
        service: 30.00
        energy.block_1: 1624.26  # 300 x 50 x 0.108284
        energy.block_2: 1198.48  # (29760 - 15000) x 0.081198
        rest: 40.00
        dsm: 8.04  # 29760 x 0.00027
      total: 2900.78

- name: winter within the first block
  tariff: ssvec/IS
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 4, kvar: 3, hours: [0, 6]}]
  bills:
    2024-01-01:
      lines:
        service: 30.00
        energy.block_1: 80.56  # 744 x 0.108284
        rest: 7.35  # 744 x 0.00988
        dsm: 0.20  # 744 x 0.00027
      total: 118.11

- name: the annual minimum falls in the twelfth cycle, and the year starts again
  tariff: ssvec/IS
  from: 2024-06-01
  until: 2025-07-01
  load:
    - {kw: 80, kvar: 60, until: 2024-06-02}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        demand: 825.00  # 100 x 8.25
        energy: 158.40  # 1920 x 0.082502
        rest: 18.97  # 1920 x 0.00988
        dsm: 0.52  # 1920 x 0.00027
      total: 1032.89
    2025-04-01:
      lines:
        service: 30.00
      total: 30.00
    2025-05-01:
      lines:
        service: 30.00
        annual_minimum: 2156.60  # 35 x 100 - (12 x 30 + 825.00 + 158.40)
      total: 2186.60
    2025-06-01:
      lines:
        service: 30.00
      total: 30.00

- name: $345 falls due at move-out
  tariff: ssvec/IS
  from: 2024-06-01
  until: 2024-08-01
  load: [{kw: 0, kvar: 0}]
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
        annual_minimum: 285.00  # 345 - 2 x 30
      total: 315.00

- name: a contract's annual minimum
  tariff: ssvec/IS
  attributes: {contract_annual_minimum: 1000}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 0, kvar: 0}]
  events:
    - {type: close, on: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        annual_minimum: 970.00  # 1000 - 30
      total: 1000.00

- name: move-out with the annual minimum met
  tariff: ssvec/IS
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40, kvar: 30}]
  events:
    - {type: close, on: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        demand: 412.50  # 50 x 8.25
        energy: 2376.06  # 28800 x 0.082502
        rest: 40.00
        dsm: 7.78  # 28800 x 0.00027
      total: 2866.34
