- name: July at the REST cap
  tariff: ssvec/R
  from: 2024-07-01
  until: 2024-08-01
  load: [{kw: 2}]
  bills:
    2024-07-01:
      lines:
        service: 18.00
        energy: 169.01  # 1488 x 0.113581
        rest: 2.00
        dsm: 0.40  # 1488 x 0.00027
      total: 189.41

- name: under the REST cap, with a contract minimum
  tariff: ssvec/R
  attributes: {contract_minimum: 50}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 0.25}]
  bills:
    2024-06-01:
      lines:
        service: 18.00
        energy: 20.44  # 180 x 0.113581
        minimum: 11.56  # 50 - 38.44
        rest: 1.78  # 180 x 0.00988
        dsm: 0.05  # 180 x 0.00027
      total: 51.83

- name: purchased power and tax
  tariff: ssvec/R
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}]
  events:
    - {type: adjustment, utility: ssvec, name: purchased_power, from: 2024-01-01, rate: -0.004}
    - {type: adjustment, utility: ssvec, name: tax, from: 2024-01-01, rate: 0.061}
  bills:
    2024-06-01:
      lines:
        service: 18.00
        energy: 81.78  # 720 x 0.113581
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
        purchased_power: -2.88  # 720 x -0.004
        tax: 6.04  # 99.09 x 0.061
      total: 105.13
