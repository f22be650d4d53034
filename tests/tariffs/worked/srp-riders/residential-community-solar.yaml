- name: the share offsets each period alike
  # 186 kWh is a quarter of the use.
  tariff: srp/E-26
  riders: [srp/residential-community-solar]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {community_solar_price: 0.099}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: community_solar_kwh, on: 2024-07-31, value: 186}
  bills:
    2024-07-01:
      lines:
        service: 20.00
        energy.on_peak: 25.59  # 132 x 0.75 x 0.2585
        energy.off_peak: 41.59  # 612 x 0.75 x 0.0906
        community_solar: 18.41  # 186 x 0.099
      total: 105.59

- name: the excess is banked once, with net metering listed too
  tariff: srp/E-23
  riders: [srp/residential-community-solar, srp/renewable-net-metering, srp/economy]
  from: 2024-01-01
  until: 2024-03-01
  attributes: {community_solar_price: 0.099, system_kw: 5}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: community_solar_kwh, on: 2024-01-31, value: 900}
    - {type: measurement, name: community_solar_kwh, on: 2024-02-29, value: 400}
  bills:
    2024-01-01:
      lines:
        service: 20.00
        community_solar: 89.10  # 900 x 0.099
        economy: -23.00
      total: 86.10
    2024-02-01:
      lines:
        service: 20.00
        energy: 13.66  # (696 - 400 - (900 - 744)) x 0.0976
        community_solar: 39.60  # 400 x 0.099
        economy: -23.00
      total: 50.26

- name: E-27 credits the excess at retail
  # The share is half as much again as the 132 on-peak and 612 off-peak kWh.
  tariff: srp/E-27
  riders: [srp/residential-community-solar]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {community_solar_price: 0.099, service_amps: 200}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: community_solar_kwh, on: 2024-07-31, value: 1116}
  bills:
    2024-07-01:
      lines:
        service: 32.44
        demand.block_1: 9.43  # 1 x 9.43
        energy.on_peak: -5.27  # -66 x 0.0798
        energy.off_peak: -17.99  # -306 x 0.0588
        community_solar: 110.48  # 1116 x 0.099
      total: 129.09
