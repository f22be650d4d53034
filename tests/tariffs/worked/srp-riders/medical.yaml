- name: the whole discount
  tariff: srp/E-23
  riders: [srp/medical]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1}]
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 72.61  # 744 x 0.0976
        medical: -17.00
      total: 75.61

- name: the discount is taken before the export credit
  tariff: srp/E-13
  riders: [srp/medical]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_amps: 200}
  load: [{kw_received: 10, hours: [10, 14]}]
  bills:
    2024-07-01:
      lines:
        service: 32.44
        medical: -17.00
        export: -34.84  # -124 x 10 x 0.0281; 4 hours a day
      total: -19.40
