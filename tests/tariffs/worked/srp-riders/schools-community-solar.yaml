- name: demand is not offset
  # 74,400 kWh is a tenth of the use.
  tariff: srp/E-61
  riders: [srp/schools-community-solar]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {community_solar_price: 0.099}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: community_solar_kwh, on: 2024-07-31, value: 74400}
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 2670.00  # 1000 x 2.67
        demand: 10160.00  # 1000 x 10.16
        energy.on_peak: 18302.40  # 139500 x 0.1312
        energy.shoulder_peak: 21131.46  # 195300 x 0.1082
        energy.off_peak: 24339.96  # 334800 x 0.0727
        community_solar: 7365.60  # 74400 x 0.099
      total: 84722.48

- name: an April excess is paid out
  tariff: srp/E-36
  riders: [srp/schools-community-solar]
  from: 2024-04-01
  until: 2024-05-01
  attributes: {meter_type: non_demand, community_solar_price: 0.099}
  load: [{kw: 1}]
  events:
    - {type: measurement, name: community_solar_kwh, on: 2024-04-30, value: 1000}
    - {type: adjustment, utility: srp, name: annual_average_peak_price, from: 2024-03-01, rate: 0.045}
  bills:
    2024-04-01:
      lines:
        service: 22.72
        meter: 6.11
        community_solar: 99.00  # 1000 x 0.099
        net_metering.credit: -12.51  # -(1000 - 720) x (0.045 - 0.00032)
      total: 115.32
