- name: with purchased power and tax
  tariff: gcec/A
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: tax, from: 2024-01-01, rate: 0.061}
  bills:
    2024-06-01:
      lines:
        service: 11.25
        energy: 79.47  # 720 x 0.11038
        purchased_power: 9.00  # 720 x 0.0125
        tax: 6.08  # 99.72 x 0.061
      total: 105.80

- name: no use
  tariff: gcec/A
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 0}]
  bills:
    2024-01-01:
      lines:
        service: 11.25
      total: 11.25
