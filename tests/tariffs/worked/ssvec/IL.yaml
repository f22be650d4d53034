- name: over the load factor minimum
  tariff: ssvec/IL
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40, kvar: 30}]
  bills:
    2024-06-01:
      lines:
        service: 35.00
        energy: 2538.17  # 28800 x 0.088131
        rest: 40.00
        dsm: 7.78  # 28800 x 0.00027
      total: 2620.95

- name: under the load factor minimum
  tariff: ssvec/IL
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40, kvar: 30, hours: [0, 6]}]
  bills:
    2024-06-01:
      lines:
        service: 35.00
        energy: 634.54  # 7200 x 0.088131
        minimum.load_factor: 767.96  # 50 x 28.75 - 669.54
        rest: 40.00
        dsm: 1.94  # 7200 x 0.00027
      total: 1479.44

- name: the monthly minimum counts toward the annual one
  tariff: ssvec/IL
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40, kvar: 30, hours: [0, 6]}]
  events:
    - {type: close, on: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 35.00
        energy: 634.54  # 7200 x 0.088131
        minimum.load_factor: 767.96  # 50 x 28.75 - 669.54
        annual_minimum: 312.50  # 50 x 35 - 1437.50
        rest: 40.00
        dsm: 1.94  # 7200 x 0.00027
      total: 1791.94
