- name: the whole discount
  tariff: srp/E-23
  riders: [srp/economy]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1}]
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 72.61  # 744 x 0.0976
        economy: -23.00
      total: 69.61

- name: the discount is taken before the export credit
  tariff: srp/E-13
  riders: [srp/economy]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_amps: 200}
  load: [{kw_received: 10, hours: [10, 14]}]
  bills:
    2024-07-01:
      lines:
        service: 32.44
        economy: -23.00
        export: -34.84  # -124 x 10 x 0.0281; 4 hours a day
      total: -25.40

- name: the bill stops at zero, and bears no tax
  tariff: srp/E-23
  riders: [srp/economy]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 0.01}]
  events:
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.08}
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 0.73  # 7.44 x 0.0976
        economy: -20.73  # -(20.00 + 0.73)
      total: 0.00

- name: a net export does not use up the discount
  tariff: srp/E-27
  riders: [srp/economy]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_amps: 200}
  load: [{kw_received: 10, hours: [10, 14]}]
  bills:
    2024-07-01:
      lines:
        service: 32.44
        energy.off_peak: -72.91  # -1240 x 0.0588
        economy: -23.00
      total: -63.47

- name: by the day on M-Power
  tariff: srp/E-24
  riders: [srp/economy]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1}]
  events:
    - {type: payment, payment_id: P1, at: 2024-01-01T00:00:00-07:00, amount: 200}
  bills:
    2024-01-01:
      lines:
        service: 20.38  # 31 x 20 x 12 / 365
        energy: 72.61  # 744 x 0.0976
        economy: -23.44  # -31 x 23 x 12 / 365
      total: 69.55
