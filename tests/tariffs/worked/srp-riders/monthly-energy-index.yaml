- name: the book's example, $59.16 a MWh in July 2001
  # The load factor is 744,100 / (744 x 1,200) = 83%. 61.44 x 1.0534 = 64.72; x 0.905 = 58.57; + 0.59 = 59.16.
  tariff: srp/E-61
  riders: [srp/monthly-energy-index]
  from: 2001-07-01
  until: 2001-08-01
  load:
    - {kw: 1000}
    - {kw: 1200, from: 2001-07-02T03:00, until: 2001-07-02T03:30}
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2001-07-01, rate: 0.06144}
  bills:
    2001-07-01:
      lines:
        service: 753.06
        facilities: 3204.00  # 1200 x 2.67
        demand: 6150.00  # 1000 x (10.16 - 4.01)
        energy.on_peak: 2728.00  # 155000 x (0.1312 - 0.0701 - 0.0435)
        energy.shoulder_peak: 2473.80  # 217000 x (0.1082 - 0.0533 - 0.0435)
        energy.off_peak: 1451.19  # 372100 x (0.0727 - 0.0253 - 0.0435)
        energy.index: 44020.96  # 744100 x 0.05916
      total: 60781.01

- name: winter
  # The load factor is 100%. 50.00 x 1.0580 = 52.90; x 0.895 = 47.35; + 0.47 = 47.82.
  tariff: srp/E-61
  riders: [srp/monthly-energy-index]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-01-01, rate: 0.05}
  bills:
    2024-01-01:
      lines:
        service: 753.06
        facilities: 2670.00  # 1000 x 2.67
        demand: 1620.00  # 1000 x (1.78 - 0.16)
        energy.on_peak: 1058.00  # 92000 x (0.0862 - 0.0313 - 0.0434)
        energy.shoulder_peak: 1021.20  # 92000 x (0.0829 - 0.0284 - 0.0434)
        energy.off_peak: 2128.00  # 560000 x (0.0620 - 0.0148 - 0.0434)
        energy.index: 35578.08  # 744000 x 0.04782
      total: 44828.34

- name: summer
  # The load factor is 100%. 50.00 x 1.0408 = 52.04; x 0.8575 = 44.62; + 0.45 = 45.07.
  tariff: srp/E-63
  riders: [srp/monthly-energy-index]
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-06-01, rate: 0.05}
  bills:
    2024-06-01:
      lines:
        service: 807.57
        facilities: 2490.00  # 1000 x 2.49
        demand: 3160.00  # 1000 x (6.53 - 3.37)
        energy.on_peak: 1665.00  # 150000 x (0.0968 - 0.0425 - 0.0432)
        energy.shoulder_peak: 2247.00  # 210000 x (0.0868 - 0.0329 - 0.0432)
        energy.off_peak: 1404.00  # 360000 x (0.0625 - 0.0154 - 0.0432)
        energy.index: 32450.40  # 720000 x 0.04507
      total: 44223.97

- name: winter
  # The load factor is 100%. 50.00 x 1.0422 = 52.11; x 0.895 = 46.64; + 0.47 = 47.11.
  tariff: srp/E-63
  riders: [srp/monthly-energy-index]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-01-01, rate: 0.05}
  bills:
    2024-01-01:
      lines:
        service: 807.57
        facilities: 2490.00  # 1000 x 2.49
        demand: 1590.00  # 1000 x (1.77 - 0.18)
        energy.on_peak: 966.00  # 92000 x (0.0848 - 0.0312 - 0.0431)
        energy.shoulder_peak: 966.00  # 92000 x (0.0819 - 0.0283 - 0.0431)
        energy.off_peak: 2128.00  # 560000 x (0.0616 - 0.0147 - 0.0431)
        energy.index: 35049.84  # 744000 x 0.04711
      total: 43997.41

- name: summer peak
  # The load factor is 100%. 50.00 x 1.0309 = 51.55; x 0.8575 = 44.20; + 0.44 = 44.64.
  tariff: srp/E-65
  riders: [srp/monthly-energy-index]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-07-01, rate: 0.05}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 2500.00  # 1000 x (14.83 - 12.33)
        energy.on_peak: 1937.50  # 155000 x (0.1025 - 0.0471 - 0.0429)
        energy.shoulder_peak: 2039.80  # 217000 x (0.0885 - 0.0362 - 0.0429)
        energy.off_peak: 1488.00  # 372000 x (0.0711 - 0.0242 - 0.0429)
        energy.index: 33212.16  # 744000 x 0.04464
      total: 57671.63

- name: winter
  # The load factor is 100%. 50.00 x 1.0357 = 51.79; x 0.895 = 46.35; + 0.46 = 46.81.
  tariff: srp/E-65
  riders: [srp/monthly-energy-index]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {facilities_charge: 12000}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-01-01, rate: 0.05}
  bills:
    2024-01-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 380.00  # 1000 x (3.01 - 2.63)
        energy.on_peak: 690.00  # 92000 x (0.0685 - 0.0181 - 0.0429)
        energy.shoulder_peak: 671.60  # 92000 x (0.0679 - 0.0177 - 0.0429)
        energy.off_peak: 2184.00  # 560000 x (0.0592 - 0.0124 - 0.0429)
        energy.index: 34826.64  # 744000 x 0.04681
      total: 55246.41

- name: a load factor of exactly 50% is in the lower band
  # 12 hours a day. 50.00 x 1.0599 = 53.00; x 1.105 = 58.57; + 0.59 = 59.16.
  tariff: srp/E-23
  riders: [srp/monthly-energy-index]
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 30, hours: [0, 12]}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-01-01, rate: 0.05}
  bills:
    2024-01-01:
      lines:
        service: 20.00
        energy: 280.12  # 11160 x (0.0976 - 0.0290 - 0.0435)
        energy.index: 660.23  # 11160 x 0.05916
      total: 960.35

- name: the transformation charge is taken of the indexed energy too
  # The load factor is 25%. 50.00 x 1.0566 = 52.83; x 1.3325 = 70.40; + 0.70 = 71.10.
  tariff: srp/E-47
  riders: [srp/monthly-energy-index]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {srp_transformation: true}
  load: [{kw: 100, hours: [0, 6]}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-07-01, rate: 0.05}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 489.00  # 100 x 4.89
        energy: 342.24  # 18600 x (0.1076 - 0.0457 - 0.0435)
        energy.index: 1322.46  # 18600 x 0.0711
        transformation: 21.54  # 2153.70 x 0.01; of demand and energy
      total: 2215.63

- name: unmetered lighting in summer
  # In the 40 to 50% band, 50.00 x 1.0566 = 52.83; x 1.1425 = 60.36; + 0.60 = 60.96.
  tariff: srp/E-56
  riders: [srp/monthly-energy-index]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {luminaires: 100, estimated_kwh: 10000, load_factor_percent: 47}
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-07-01, rate: 0.05}
  bills:
    2024-07-01:
      lines:
        facilities.luminaires: 376.00  # 100 x 3.76
        energy: 40.00  # 10000 x (0.0773 - 0.0297 - 0.0436)
        energy.index: 609.60  # 10000 x 0.06096
      total: 1025.60

- name: unmetered lighting in winter
  # In the 40 to 50% band, 50.00 x 1.0599 = 53.00; x 1.105 = 58.57; + 0.59 = 59.16.
  tariff: srp/E-56
  riders: [srp/monthly-energy-index]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {luminaires: 100, estimated_kwh: 10000, load_factor_percent: 47}
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-01-01, rate: 0.05}
  bills:
    2024-01-01:
      lines:
        facilities.luminaires: 376.00  # 100 x 3.76
        energy: 39.00  # 10000 x (0.0771 - 0.0296 - 0.0436)
        energy.index: 591.60  # 10000 x 0.05916
      total: 1006.60

- name: a renewable share pays the plan's generation component, and not the index
  # A tenth of each period's energy is the share.
  tariff: srp/E-61
  riders: [srp/monthly-energy-index, srp/renewable-energy-services]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {renewable_price: 0.055}
  load: [{kw: 1000}]
  events:
    - {type: adjustment, utility: srp, name: energy_index, from: 2024-01-01, rate: 0.05}
    - {type: measurement, name: renewable_kwh, on: 2024-01-31, value: 74400}
  bills:
    2024-01-01:
      lines:
        service: 753.06
        facilities: 2670.00
        demand: 1620.00
        energy.on_peak: 1058.00
        energy.shoulder_peak: 1021.20
        energy.off_peak: 2128.00
        energy.index: 35578.08
        renewable.energy: 4092.00  # 74400 x 0.055
        renewable.fuel_credit:
          - -151.98  # 9200 x (0.0313 - 0.04782)
          - -178.66  # 9200 x (0.0284 - 0.04782)
          - -1849.12  # 56000 x (0.0148 - 0.04782)
      total: 46740.58
