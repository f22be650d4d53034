- name: non-firm
  tariff: ssvec/GS
  riders: [ssvec/QF-1]
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 2}
    - {kw_received: 5, hours: [10, 14]}
  events:
    - {type: adjustment, utility: ssvec, name: wholesale_energy, from: 2024-01-01, rate: 0.031}
  bills:
    2024-06-01:
      lines:
        service: 23.00
        demand.block_1: 7.50  # 3 x 2.50
        energy: 145.43  # 1440 x 0.100991
        export: -18.60  # 600 x -0.031
        rest: 14.23  # 1440 x 0.00988
        dsm: 0.39  # 1440 x 0.00027
      total: 171.95

- name: firm
  tariff: ssvec/GS
  riders: [ssvec/QF-1]
  attributes: {firm_power: true}
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 2}
    - {kw_received: 5, hours: [10, 14]}
  events:
    - {type: adjustment, utility: ssvec, name: wholesale_energy, from: 2024-01-01, rate: 0.031}
  bills:
    2024-06-01:
      lines:
        service: 23.00
        demand.block_1: 7.50  # 3 x 2.50
        energy: 145.43  # 1440 x 0.100991
        export: -20.46  # 600 x -0.031 x 1.10
        rest: 14.23  # 1440 x 0.00988
        dsm: 0.39  # 1440 x 0.00027
      total: 170.09
