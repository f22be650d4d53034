- name: 730 hours, also in February
  tariff: ssvec/UM
  attributes: {connected_kw: 1.5}
  from: 2024-02-01
  until: 2024-03-01
  bills:
    2024-02-01:
      lines:
        service: 30.50
        energy: 95.34  # 730 x 1.5 x 0.087067
        rest: 10.82  # 1095 x 0.00988
        dsm: 0.30  # 1095 x 0.00027
      total: 136.96
