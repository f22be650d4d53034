- name: 50 kW at a power factor of 80%
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 50, kvar: 37.5}]
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 304.15  # 50 x 1.10 x 5.53
        energy: 3581.28  # 36000 x 0.09948
      total: 3928.61

- name: under 50 kW at 80%
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 48, kvar: 36}]
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 265.44  # 48 x 5.53
        energy: 3438.03  # 34560 x 0.09948
      total: 3746.65

- name: under 50 kW, where the cooperative elects to adjust
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150, power_factor_adjustment: true}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 48, kvar: 36}]
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 291.98  # 48 x 1.10 x 5.53
        energy: 3438.03  # 34560 x 0.09948
      total: 3773.19

- name: a leading power factor
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 60, kvar: -45}]
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 331.80  # 60 x 5.53
        energy: 4297.54  # 43200 x 0.09948
      total: 4672.52

- name: one quarter of an hour at 60%
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 96, kvar: 28}
    - {kw: 48, kvar: 64, from: 2024-06-03T02:00, until: 2024-06-03T02:15}
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 690.14  # 96 x 1.30 x 5.53
        energy: 6874.86  # 69108 x 0.09948
      total: 7608.18

- name: 96%, with every adder
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 96, kvar: 28}]
  events:
    - {type: adjustment, utility: irrigation-no4, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: irrigation-no4, name: dsm, from: 2024-01-01, rate: 0.0004}
    - {type: adjustment, utility: irrigation-no4, name: rest, from: 2024-01-01, rate: 0.001}
    - {type: adjustment, utility: irrigation-no4, name: tax, from: 2024-01-01, rate: 0.061}
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 530.88  # 96 x 5.53
        energy: 6876.06  # 69120 x 0.09948
        purchased_power: 864.00  # 69120 x 0.0125
        dsm: 27.65  # 69120 x 0.0004
        rest: 69.12  # 69120 x 0.001
        tax: 513.06  # 8410.89 x 0.061
      total: 8923.95

- name: the kVA minimum
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-01-01:
      lines:
        service: 43.18
        demand: 5.53  # 1 x 5.53
        energy: 74.01  # 744 x 0.09948
        minimum: 139.78  # 150 x 1.75 - 122.72
      total: 262.50

- name: a higher minimum by contract
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150, contract_minimum: 300}
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1, kvar: 0}]
  bills:
    2024-01-01:
      lines:
        service: 43.18
        demand: 5.53  # 1 x 5.53
        energy: 74.01  # 744 x 0.09948
        minimum: 177.28  # 300 - 122.72
      total: 300.00

- name: the hours in which the pump is off have no power factor
  tariff: irrigation-no4/standard
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 0.4, kvar: 2}
    - {kw: 100, kvar: 30, hours: [0, 12]}
  bills:
    2024-06-01:
      lines:
        service: 43.18
        demand: 553.00  # 100 x 5.53, at 95.8%
        energy: 3595.61  # 360 x 100.4 x 0.09948
      total: 4191.79
