- name: the share replaces the fuel component
  tariff: srp/E-23
  riders: [srp/renewable-energy-services]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {renewable_price: 0.055}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: renewable_kwh, on: 2024-01-31, value: 300}
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 72.61  # 744 x 0.0976
        renewable.energy: 16.50  # 300 x 0.055
        renewable.fuel_credit: -13.05  # -300 x 0.0435
      total: 96.06

- name: a share above the use is bought in full
  tariff: srp/E-36
  riders: [srp/renewable-energy-services]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: non_demand, renewable_price: 0.055}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: renewable_kwh, on: 2024-07-31, value: 1000}
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 48.97  # 394 x 0.1243
        renewable.energy: 55.00  # 1000 x 0.055
        renewable.fuel_credit: -32.36  # -744 x 0.0435
      total: 148.22

- name: two seasons with their own fuel prices
  tariff: srp/E-47
  riders: [srp/renewable-energy-services]
  from: 2024-04-16
  until: 2024-05-16
  attributes: {renewable_price: 0.055}
  load: [{kw: 10}]
  events:
    - {type: measurement, name: renewable_kwh, on: 2024-05-15, value: 4000}
  bills:
    2024-04-16:
      lines:
        service: 40.39
        demand:
          - 9.50  # 10 x 1.90 x 15 / 30
          - 19.60  # 10 x 3.92 x 15 / 30
        energy:
          - 310.68  # 3600 x 0.0863
          - 344.16  # 3600 x 0.0956
        renewable.energy: 220.00  # 4000 x 0.055
        renewable.fuel_credit:
          - -86.80  # -2000 x 0.0434
          - -87.00  # -2000 x 0.0435
      total: 770.53
