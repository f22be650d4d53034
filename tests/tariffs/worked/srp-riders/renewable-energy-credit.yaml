- name: blocks
  tariff: srp/E-23
  riders: [srp/renewable-energy-credit]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {rec_level: blocks, rec_blocks: 3, rec_price: 0.015}
  load: [{kw: 1}]
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 72.61  # 744 x 0.0976
        rec_premium: 4.50  # 3 x 100 x 0.015
      total: 97.11

- name: a share of use
  tariff: srp/E-23
  riders: [srp/renewable-energy-credit]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {rec_level: percent, rec_percent: 50, rec_price: 0.015}
  load: [{kw: 1}]
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 72.61  # 744 x 0.0976
        rec_premium: 5.58  # 744 x 0.5 x 0.015
      total: 98.19
