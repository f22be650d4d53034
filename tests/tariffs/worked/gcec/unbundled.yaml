- name: delivery only
  tariff: gcec/A
  riders: [gcec/unbundled]
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        service: 11.25
        energy: 23.15  # 720 x 0.03215
      total: 34.40

- name: delivery only
  tariff: gcec/B
  riders: [gcec/unbundled]
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 10}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        service: 18.75
        energy: 253.01  # 7200 x 0.03514
      total: 271.76

- name: delivery only
  tariff: gcec/C
  riders: [gcec/unbundled]
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 400}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        service: 62.50
        energy: 10149.12  # 288000 x 0.03524
      total: 10211.62

- name: delivery only
  tariff: gcec/I
  riders: [gcec/unbundled]
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        service: 28.75
        energy: 616.32  # 28800 x 0.02140
      total: 645.07

- name: delivery only
  tariff: gcec/SCL
  riders: [gcec/unbundled]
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
        energy: 5.19  # (2 x 70 + 175) x 0.01649
      total: 24.53

- name: delivery only
  tariff: gcec/SL
  riders: [gcec/unbundled]
  attributes: {fixtures: {small: 10, large: 4}}
  from: 2024-06-01
  until: 2024-07-01
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        energy: 42.39  # (10 x 70 + 4 x 175) x 0.03028
      total: 42.39
