- name: both blocks and the primary discount
  tariff: ssvec/IP
  attributes: {transformer_kva: 1500, customer_owned_transformer: true}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 800, kvar: 600}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 7000.00  # 1000 x 7.00
        energy.block_1: 29254.00  # 400 x 1000 x 0.073135
        energy.block_2: 8227.30  # (576000 - 400000) x 0.046746
        primary_discount: -500.00  # 1000 x -0.50
        rest: 150.00
        dsm: 155.52  # 576000 x 0.00027
      total: 44686.82

- name: the 500 kVA floor
  tariff: ssvec/IP
  attributes: {transformer_kva: 750}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 200, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 3500.00  # 500 x 7.00
        energy.block_1: 10531.44  # 144000 x 0.073135
        rest: 150.00
        dsm: 38.88  # 144000 x 0.00027
      total: 14620.32

- name: 60% of the transformer
  tariff: ssvec/IP
  attributes: {transformer_kva: 1000}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 200, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 4200.00  # 0.60 x 1000 x 7.00
        energy.block_1: 10531.44  # 144000 x 0.073135
        rest: 150.00
        dsm: 38.88  # 144000 x 0.00027
      total: 15320.32

- name: the contract's capacity
  tariff: ssvec/IP
  attributes: {transformer_kva: 1000, contract_kva: 700}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 200, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 4900.00  # 700 x 7.00
        energy.block_1: 10531.44  # 144000 x 0.073135
        rest: 150.00
        dsm: 38.88  # 144000 x 0.00027
      total: 16020.32

- name: 3 MW exactly keeps the commercial REST cap
  tariff: ssvec/IP
  attributes: {transformer_kva: 4000}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 3000, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 21000.00  # 3000 x 7.00
        energy.block_1: 87762.00  # 400 x 3000 x 0.073135
        energy.block_2: 44876.16  # 320 x 3000 x 0.046746
        rest: 150.00
        dsm: 583.20  # 2160000 x 0.00027
      total: 154771.36

- name: over 3 MW
  tariff: ssvec/IP
  attributes: {transformer_kva: 4000}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 3001, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 21007.00  # 3001 x 7.00
        energy.block_1: 87791.25  # 400 x 3001 x 0.073135
        energy.block_2: 44891.12  # 320 x 3001 x 0.046746
        rest: 250.00
        dsm: 583.39  # 2160720 x 0.00027
      total: 154922.76

- name: classed as over 3 MW in a lighter month
  tariff: ssvec/IP
  attributes: {transformer_kva: 4000, rest_class: over_3_mw}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 2500, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 400.00
        demand: 17500.00  # 2500 x 7.00
        energy.block_1: 73135.00  # 400 x 2500 x 0.073135
        energy.block_2: 37396.80  # 320 x 2500 x 0.046746
        rest: 250.00
        dsm: 486.00  # 1800000 x 0.00027
      total: 129167.80
