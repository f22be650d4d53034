- name: past the first block, with demand to a tenth
  tariff: ssvec/CW
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 50.04}]
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy.block_1: 1575.66  # 300 x 50.0 x 0.105044
        energy.block_2: 1633.03  # (36028.8 - 15000) x 0.077657
        control_discount: -78.78  # 1575.66 x -0.05
        rest: 40.00
        dsm: 9.73  # 36028.8 x 0.00027
      total: 3209.64

- name: no discount at exactly 300 kWh a kW
  tariff: ssvec/CW
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 50, hours: [0, 10]}]
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy.block_1: 1575.66  # 15000 x 0.105044
        rest: 40.00
        dsm: 4.05  # 15000 x 0.00027
      total: 1649.71

- name: an override costs the penalty and the discount
  tariff: ssvec/CW
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 50}
    - {kw: 42, from: 2024-06-12T14:00, until: 2024-06-12T16:00}
  events:
    - {type: episode, name: override, from: "2024-06-12T14:00:00-07:00", until: "2024-06-12T16:00:00-07:00"}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy.block_1: 1575.66  # 15000 x 0.105044
        energy.block_2: 1629.55  # (35984 - 15000) x 0.077657
        override: 840.00  # 42 x 20.00
        rest: 40.00
        dsm: 9.72  # 35984 x 0.00027
      total: 4124.93
