- name: summer, with the discount on the higher capacity
  tariff: ssvec/PT
  attributes: {customer_owned_transformer: true}
  from: 2024-07-01
  until: 2024-08-01
  # 59520 + 80.04 / 4 kWh.
  load:
    - {kw: 80, kvar: 60}
    - {kw: 160.04, kvar: 120.03, from: 2024-07-02T19:00, until: 2024-07-02T19:15}
  bills:
    2024-07-01:
      lines:
        service: 55.00
        demand.on_peak: 2000.00  # 100 x 20.00
        demand.off_peak: 800.20  # 200.05 x 4.00
        energy: 2801.12  # 59540.01 x 0.047046
        primary_discount: -200.05  # 200.05 x -1.00
        rest: 150.00
        dsm: 16.08  # 59540.01 x 0.00027
      total: 5622.35

- name: winter
  tariff: ssvec/PT
  from: 2024-01-01
  until: 2024-02-01
  load:
    - {kw: 80, kvar: 60}
    - {kw: 160, kvar: 120, from: 2024-01-02T19:00, until: 2024-01-02T19:15}
  bills:
    2024-01-01:
      lines:
        service: 55.00
        demand.on_peak: 4000.00  # 200 x 20.00
        demand.off_peak: 400.00  # 100 x 4.00
        energy: 2801.12  # 59540 x 0.047046
        rest: 150.00
        dsm: 16.08  # 59540 x 0.00027
      total: 7422.20

- name: the minimum
  tariff: ssvec/PT
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand.on_peak: 20.00  # 1 x 20.00
        demand.off_peak: 4.00  # 1 x 4.00
        energy: 33.87  # 720 x 0.047046
        minimum: 189.08  # 301.95 - 112.87
        rest: 7.11  # 720 x 0.00988
        dsm: 0.19  # 720 x 0.00027
      total: 309.25

- name: the minimum with customer-owned facilities
  tariff: ssvec/PT
  attributes: {customer_owned_transformer: true}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand.on_peak: 20.00  # 1 x 20.00
        demand.off_peak: 4.00  # 1 x 4.00
        energy: 33.87  # 720 x 0.047046
        primary_discount: -1.00  # 1 x -1.00
        minimum: 140.08  # 251.95 - 111.87
        rest: 7.11  # 720 x 0.00988
        dsm: 0.19  # 720 x 0.00027
      total: 259.25

- name: a higher minimum by contract
  tariff: ssvec/PT
  attributes: {contract_minimum: 400}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand.on_peak: 20.00  # 1 x 20.00
        demand.off_peak: 4.00  # 1 x 4.00
        energy: 33.87  # 720 x 0.047046
        minimum: 287.13  # 400 - 112.87
        rest: 7.11  # 720 x 0.00988
        dsm: 0.19  # 720 x 0.00027
      total: 407.30
