- name: the premium is on top of the plan
  tariff: srp/E-23
  riders: [srp/sustainable-energy-services]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {sustainable_price: 0.012}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: sustainable_kwh, on: 2024-01-31, value: 500}
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 72.61  # 744 x 0.0976
        sustainable_energy: 6.00  # 500 x 0.012
      total: 98.61
