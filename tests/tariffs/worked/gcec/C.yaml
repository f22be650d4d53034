- name: with purchased power and tax
  tariff: gcec/C
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 400}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: tax, from: 2024-01-01, rate: 0.061}
  bills:
    2024-06-01:
      lines:
        service: 62.50
        energy: 29088.00  # 288000 x 0.10100
        purchased_power: 3600.00  # 288000 x 0.0125
        tax: 1997.78  # 32750.50 x 0.061
      total: 34748.28

- name: no use
  tariff: gcec/C
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 0}]
  bills:
    2024-01-01:
      lines:
        service: 62.50
      total: 62.50
