- name: non-firm
  tariff: gcec/B
  riders: [gcec/QF]
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 2}
    - {kw_received: 5, hours: [10, 14]}
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: wholesale_energy, from: 2024-01-01, rate: 0.031}
  bills:
    2024-06-01:
      lines:
        service: 18.75
        energy: 159.84  # 1440 x 0.11100
        export: -18.60  # 600 x -0.031
        purchased_power: 18.00  # 1440 x 0.0125
      total: 177.99

- name: firm
  tariff: gcec/B
  riders: [gcec/QF]
  attributes: {firm_power: true}
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 2}
    - {kw_received: 5, hours: [10, 14]}
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: wholesale_energy, from: 2024-01-01, rate: 0.031}
  bills:
    2024-06-01:
      lines:
        service: 18.75
        energy: 159.84  # 1440 x 0.11100
        export: -20.46  # 600 x -0.031 x 1.10
        purchased_power: 18.00  # 1440 x 0.0125
      total: 176.13
