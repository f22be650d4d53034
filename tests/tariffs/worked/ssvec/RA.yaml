- name: under the 3 kW floor
  tariff: ssvec/RA
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 0.25}]
  bills:
    2024-06-01:
      lines:
        service: 23.00
        demand.block_1: 7.50  # 3 x 2.50
        energy: 18.18  # 180 x 0.100991
        rest: 1.78  # 180 x 0.00988
        dsm: 0.05  # 180 x 0.00027
      total: 50.51

- name: over 3 kW, rounded half up to a tenth
  tariff: ssvec/RA
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 7.25, kvar: 5}]
  bills:
    2024-06-01:
      lines:
        service: 23.00
        demand.block_1: 7.50  # 3 x 2.50
        demand.block_2: 38.70  # (7.3 - 3) x 9.00
        energy: 527.17  # 5220 x 0.100991
        rest: 2.00
        dsm: 1.41  # 5220 x 0.00027
      total: 599.78

- name: marked for kVA
  tariff: ssvec/RA
  attributes: {kva_billing: true}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 4, kvar: 3}]
  bills:
    2024-06-01:
      lines:
        service: 23.00
        demand.block_1: 7.50  # 3 x 2.50
        demand.block_2: 18.00  # (5 - 3) x 9.00
        energy: 290.85  # 2880 x 0.100991
        rest: 2.00
        dsm: 0.78  # 2880 x 0.00027
      total: 342.13
