- name: past the first block, with demand to a tenth
  tariff: ssvec/CD
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 50.04}]
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy.block_1: 1575.66  # 300 x 50.0 x 0.105044
        energy.block_2: 1633.03  # (36028.8 - 15000) x 0.077657
        control_discount: -267.86  # 1575.66 x -0.17
        rest: 40.00
        dsm: 9.73  # 36028.8 x 0.00027
      total: 3020.56

- name: no discount at exactly 300 kWh a kW
  tariff: ssvec/CD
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
  tariff: ssvec/CD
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

- name: equipment fees and a penalty do not count toward the annual minimum
  tariff: ssvec/CD
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 50, until: 2024-06-02}
  events:
    - {type: episode, name: override, from: "2024-06-01T14:00:00-07:00", until: "2024-06-01T16:00:00-07:00"}
    - {type: fee, fee_id: control_equipment, name: control_equipment, on: 2024-06-10}
    - {type: fee, fee_id: control_mileage, name: control_mileage, on: 2024-06-10, quantity: 20}
    - {type: close, on: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 30.00
        energy.block_1: 126.05  # 1200 x 0.105044
        annual_minimum: 1593.95  # 50 x 35 - 156.05
        override: 1000.00  # 50 x 20.00
        fee.control_equipment: 425.00
        fee.control_mileage: 90.00  # 20 x 4.50
        rest: 11.86  # 1200 x 0.00988
        dsm: 0.32  # 1200 x 0.00027
      total: 3277.18
