- name: the excess is carried, paid out in April, and gone in May
  tariff: srp/E-23
  riders: [srp/renewable-net-metering]
  from: 2024-02-01
  until: 2024-06-01
  attributes: {system_kw: 10}
  load:
    - {kw: 1}
    - {kw_received: 1, hours: [10, 14]}
    - {kw_received: 10, hours: [10, 14], from: 2024-03-01, until: 2024-04-01}
    - {kw_received: 5, hours: [10, 14], from: 2024-04-01, until: 2024-05-01}
  events:
    - {type: adjustment, utility: srp, name: annual_average_peak_price, from: 2024-03-01, rate: 0.045}
  bills:
    2024-02-01:
      lines:
        service: 20.00
        energy: 56.61  # (696 - 116) x 0.0976
      total: 76.61
    2024-03-01:
      lines:
        service: 20.00  # 20.00; 1,240 - 744 = 496 kWh are banked
      total: 20.00
    2024-04-01:
      lines:
        service: 20.00
        net_metering.credit: -16.80  # -(496 + 600 - 720) x (0.045 - 0.00032)
      total: 3.20
    2024-05-01:
      lines:
        service: 20.00
        energy.block_1: 78.55  # (744 - 124) x 0.1267
      total: 98.55

- name: an off-peak excess does not offset on-peak use
  # July and August each have 132 on-peak and 612 off-peak hours.
  tariff: srp/E-26
  riders: [srp/renewable-net-metering]
  from: 2024-07-01
  until: 2024-09-01
  attributes: {system_kw: 10}
  load:
    - {kw: 1}
    - {kw: 2, from: 2024-08-01}
    - {kw_received: 10, hours: [10, 14], until: 2024-08-01}
  bills:
    2024-07-01:
      lines:
        service: 20.00
        energy.on_peak: 34.12  # 132 x 0.2585; 1,240 - 612 = 628 off-peak kWh are banked
      total: 54.12
    2024-08-01:
      lines:
        service: 20.00
        energy.on_peak: 68.24  # 2 x 132 x 0.2585
        energy.off_peak: 54.00  # (2 x 612 - 628) x 0.0906
      total: 142.24

- name: periods that share an energy price are netted together
  tariff: srp/E-47
  riders: [srp/renewable-net-metering, srp/time-dependent-demand]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {system_kw: 100}
  load:
    - {kw: 100}
    - {kw: 0, kw_received: 40, hours: [11, 23]}
  bills:
    2024-07-01:
      lines:
        service: 45.39
        energy: 2401.63  # 372 x (100 - 40) x 0.1076
      total: 2447.02

- name: exports on a no-pump day offset the use of other hours
  tariff: srp/E-48
  riders: [srp/renewable-net-metering]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {system_kw: 100}
  load:
    - {kw: 50}
    - {kw: 0, kw_received: 30, from: 2024-07-02T12:00, until: 2024-07-02T22:00}
  events:
    - {type: called_day, utility: srp, name: no_pump, on: 2024-07-02}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 95.00  # 50 x 1.90
        energy: 3916.64  # (37200 - 500 - 300) x 0.1076
      total: 4052.03
