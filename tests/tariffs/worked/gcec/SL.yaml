- name: both lights
  tariff: gcec/SL
  attributes: {fixtures: {small: 10, large: 4}}
  from: 2024-06-01
  until: 2024-07-01
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        energy: 140.70  # (10 x 70 + 4 x 175) x 0.10050
        purchased_power: 17.50  # 1400 x 0.0125
      total: 158.20
