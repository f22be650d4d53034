- name: with purchased power and tax
  tariff: gcec/I
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 40}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: tax, from: 2024-01-01, rate: 0.061}
  bills:
    2024-06-01:
      lines:
        service: 28.75
        energy: 3327.55  # 28800 x 0.11554
        purchased_power: 360.00  # 28800 x 0.0125
        tax: 226.69  # 3716.30 x 0.061
      total: 3942.99

- name: no use
  tariff: gcec/I
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 0}]
  bills:
    2024-01-01:
      lines:
        service: 28.75
      total: 28.75
