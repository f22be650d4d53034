- name: with purchased power and tax
  tariff: gcec/B
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 10}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: tax, from: 2024-01-01, rate: 0.061}
  bills:
    2024-06-01:
      lines:
        service: 18.75
        energy: 799.20  # 7200 x 0.11100
        purchased_power: 90.00  # 7200 x 0.0125
        tax: 55.38  # 907.95 x 0.061
      total: 963.33

- name: no use
  tariff: gcec/B
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 0}]
  bills:
    2024-01-01:
      lines:
        service: 18.75
      total: 18.75
