- name: July
  # July has 155 on-peak, 217 shoulder-peak and 372 off-peak hours.
  tariff: srp/E-65
  riders: [srp/market-price]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000, loss_factor: 1.03}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: market_price, from: 2024-07-01, rate: 0.06}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 14830.00  # 1000 x 14.83
        energy.on_peak: 9238.00  # 155000 x (0.1025 - 0.0429)
        energy.shoulder_peak: 9895.20  # 217000 x (0.0885 - 0.0429)
        energy.off_peak: 10490.40  # 372000 x (0.0711 - 0.0429)
        energy.market: 45979.20  # 744000 x 0.06 x 1.03
      total: 106926.97

- name: each month's energy at its own price
  tariff: srp/E-65
  riders: [srp/market-price]
  from: 2024-07-15
  until: 2024-08-15
  attributes: {facilities_charge: 12000, loss_factor: 1.03}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: market_price, from: 2024-07-01, rate: 0.06}
    - {type: adjustment, utility: srp, name: market_price, from: 2024-08-01, rate: 0.08}
  bills:
    2024-07-15:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 14830.00  # 1000 x 14.83
        energy.on_peak: 9238.00  # 155000 x (0.1025 - 0.0429)
        energy.shoulder_peak: 9895.20  # 217000 x (0.0885 - 0.0429)
        energy.off_peak: 10490.40  # 372000 x (0.0711 - 0.0429)
        energy.market:
          - 25214.40  # 408000 x 0.06 x 1.03; 17 days
          - 27686.40  # 336000 x 0.08 x 1.03; 14 days
      total: 113848.57

- name: winter
  # January has 92 on-peak, 92 shoulder-peak and 560 off-peak hours.
  tariff: srp/E-65
  riders: [srp/market-price]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {facilities_charge: 12000, loss_factor: 1.04}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: market_price, from: 2024-01-01, rate: 0.035}
  bills:
    2024-01-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 3010.00  # 1000 x 3.01
        energy.on_peak: 2355.20  # 92000 x (0.0685 - 0.0429)
        energy.shoulder_peak: 2300.00  # 92000 x (0.0679 - 0.0429)
        energy.off_peak: 9128.00  # 560000 x (0.0592 - 0.0429)
        energy.market: 27081.60  # 744000 x 0.035 x 1.04
      total: 60368.97

- name: a renewable share does not also pay the market price
  tariff: srp/E-65
  riders: [srp/market-price, srp/renewable-energy-services]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000, loss_factor: 1.03, renewable_price: 0.055}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: market_price, from: 2024-07-01, rate: 0.06}
    - {type: measurement, name: renewable_kwh, on: 2024-07-31, value: 100000}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 14830.00
        energy.on_peak: 9238.00
        energy.shoulder_peak: 9895.20
        energy.off_peak: 10490.40
        energy.market: 45979.20
        renewable.energy: 5500.00  # 100000 x 0.055
        renewable.fuel_credit: -6180.00  # -100000 x 0.06 x 1.03
      total: 106246.97
