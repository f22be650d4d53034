- name: the discount
  tariff: gcec/OIR
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        service: 28.75
        energy: 3327.55  # 28800 x 0.11554
        purchased_power: 360.00  # 28800 x 0.0125
        discount.energy: -207.42  # 28800 x -0.10 x (0.02097 + 0.00043 + 0.03667 + 0.01395)
        discount.purchased_power: -36.00  # 360.00 x -0.10
      total: 3472.88

- name: an override
  tariff: gcec/OIR
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: episode, name: override, from: "2024-06-12T14:00:00-07:00", until: "2024-06-12T16:00:00-07:00"}
  bills:
    2024-06-01:
      lines:
        service: 28.75
        energy: 3327.55  # 28800 x 0.11554
        purchased_power: 360.00  # 28800 x 0.0125
        discount.energy: -207.42  # 28800 x -0.10 x (0.02097 + 0.00043 + 0.03667 + 0.01395)
        discount.purchased_power: -36.00  # 360.00 x -0.10
        discount.forfeited: 243.42  # -(-207.42 + -36.00)
        override: 371.63  # (28.75 + 3327.55 + 360.00) x 0.10
      total: 4087.93

- name: the first discounts repay the equipment
  tariff: gcec/OIR
  attributes: {control_equipment_cost: 300}
  from: 2024-06-01
  until: 2024-09-01
  load: [{kw: 40}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        service: 28.75
        energy: 3327.55  # 28800 x 0.11554
        purchased_power: 360.00  # 28800 x 0.0125
        discount.energy: -207.42  # 28800 x -0.10 x (0.02097 + 0.00043 + 0.03667 + 0.01395)
        discount.purchased_power: -36.00  # 360.00 x -0.10
        equipment: 243.42  # -(-207.42 + -36.00)
      total: 3716.30
    2024-07-01:
      lines:
        service: 28.75
        energy: 3438.47  # 29760 x 0.11554
        purchased_power: 372.00  # 29760 x 0.0125
        discount.energy: -214.33  # 29760 x -0.10 x (0.02097 + 0.00043 + 0.03667 + 0.01395)
        discount.purchased_power: -37.20  # 372.00 x -0.10
        equipment: 56.58  # 300 - 243.42
      total: 3644.27
    2024-08-01:
      lines:
        service: 28.75
        energy: 3438.47  # 29760 x 0.11554
        purchased_power: 372.00  # 29760 x 0.0125
        discount.energy: -214.33  # 29760 x -0.10 x (0.02097 + 0.00043 + 0.03667 + 0.01395)
        discount.purchased_power: -37.20  # 372.00 x -0.10
      total: 3587.69
