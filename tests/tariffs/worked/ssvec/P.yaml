- name: kVA to a tenth
  tariff: ssvec/P
  from: 2024-06-01
  until: 2024-07-01
  # The root of 100^2 + 50^2 is 111.803.
  load: [{kw: 100, kvar: 50}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand: 894.40  # 111.8 x 8.00
        energy: 5257.44  # 72000 x 0.073020
        rest: 150.00
        dsm: 19.44  # 72000 x 0.00027
      total: 6376.28

- name: the 50 kVA floor and the minimum
  tariff: ssvec/P
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand: 400.00  # 50 x 8.00
        energy: 52.57  # 720 x 0.073020
        minimum: 57.43  # 565 - 507.57
        rest: 7.11  # 720 x 0.00988
        dsm: 0.19  # 720 x 0.00027
      total: 572.30

- name: the primary discount and the lower minimum
  tariff: ssvec/P
  attributes: {customer_owned_transformer: true}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand: 400.00  # 50 x 8.00
        energy: 52.57  # 720 x 0.073020
        primary_discount: -50.00  # 50 x -1.00
        minimum: 57.43  # 515 - 457.57
        rest: 7.11  # 720 x 0.00988
        dsm: 0.19  # 720 x 0.00027
      total: 522.30

- name: 60% of a requested transformer
  tariff: ssvec/P
  attributes: {requested_transformer_kva: 300}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 80, kvar: 60}]
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand: 1440.00  # 0.60 x 300 x 8.00
        energy: 4205.95  # 57600 x 0.073020
        rest: 150.00
        dsm: 15.55  # 57600 x 0.00027
      total: 5866.50
