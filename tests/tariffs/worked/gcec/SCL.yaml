- name: both lights
  tariff: gcec/SCL
  attributes: {fixtures: {hps_100: 2, hps_250: 1}}
  from: 2024-06-01
  until: 2024-07-01
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        lighting.hps_100: 12.00  # 2 x 6.00
        lighting.hps_250: 7.34
        energy: 24.10  # (2 x 70 + 175) x 0.07651
        purchased_power: 3.94  # 315 x 0.0125
      total: 47.38

- name: a contract minimum
  tariff: gcec/SCL
  attributes: {fixtures: {hps_100: 2, hps_250: 1}, contract_minimum: 60}
  from: 2024-06-01
  until: 2024-07-01
  bills:
    2024-06-01:
      lines:
        lighting.hps_100: 12.00  # 2 x 6.00
        lighting.hps_250: 7.34
        energy: 24.10  # (2 x 70 + 175) x 0.07651
        minimum: 16.56  # 60 - 43.44
      total: 60.00
