- name: summer
  # June has 150 on-peak, 210 shoulder-peak and 360 off-peak hours. Generator output pays transmission, ancillary
  # services 1-2 and system benefits.
  tariff: srp/E-61
  riders: [srp/standby]
  from: 2024-06-01
  until: 2024-07-01
  attributes: {reserved_kw: 3000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-06-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-06-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-06-01, value: 700000}
  bills:
    2024-06-01:
      lines:
        service: 753.06
        facilities: 4860.00  # 1000 x 4.86
        demand.daily: 20400.00  # 30 x 1000 x 0.68
        energy.on_peak: 8265.00  # 150000 x (0.0977 - 0.0426)
        energy.shoulder_peak: 11529.00  # 210000 x (0.0879 - 0.0330)
        energy.off_peak: 17064.00  # 360000 x (0.0629 - 0.0155)
        generator.on_peak: 3180.00  # 300000 x (0.0057 + 0.0020 + 0.0029)
        generator.shoulder_peak: 4160.00  # 400000 x (0.0055 + 0.0020 + 0.0029)
        generator.off_peak: 2030.00  # 700000 x (0.0029)
      total: 72241.06

- name: summer peak
  # July has 155 on-peak, 217 shoulder-peak and 372 off-peak hours.
  tariff: srp/E-61
  riders: [srp/standby]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {reserved_kw: 3000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-07-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-07-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-07-01, value: 700000}
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 4860.00  # 1000 x 4.86
        demand.daily: 34720.00  # 31 x 1000 x 1.12
        energy.on_peak: 9470.50  # 155000 x (0.1312 - 0.0701)
        energy.shoulder_peak: 11913.30  # 217000 x (0.1082 - 0.0533)
        energy.off_peak: 17632.80  # 372000 x (0.0727 - 0.0253)
        generator.on_peak: 4980.00  # 300000 x (0.0117 + 0.0020 + 0.0029)
        generator.shoulder_peak: 4160.00  # 400000 x (0.0055 + 0.0020 + 0.0029)
        generator.off_peak: 2030.00  # 700000 x (0.0029)
      total: 90519.66

- name: winter
  # January has 92 on-peak, 92 shoulder-peak and 560 off-peak hours.
  tariff: srp/E-61
  riders: [srp/standby]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {reserved_kw: 3000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-01-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-01-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-01-01, value: 700000}
  bills:
    2024-01-01:
      lines:
        service: 753.06
        facilities: 4860.00  # 1000 x 4.86
        demand.daily: 13110.00  # 23 x 1000 x 0.57
        energy.on_peak: 5050.80  # 92000 x (0.0862 - 0.0313)
        energy.shoulder_peak: 5014.00  # 92000 x (0.0829 - 0.0284)
        energy.off_peak: 26432.00  # 560000 x (0.0620 - 0.0148)
        generator.on_peak: 3150.00  # 300000 x (0.0056 + 0.0020 + 0.0029)
        generator.shoulder_peak: 4080.00  # 400000 x (0.0054 + 0.0019 + 0.0029)
        generator.off_peak: 2030.00  # 700000 x (0.0029)
      total: 64479.86

- name: summer
  tariff: srp/E-63
  riders: [srp/standby]
  from: 2024-06-01
  until: 2024-07-01
  attributes: {reserved_kw: 3000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-06-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-06-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-06-01, value: 700000}
  bills:
    2024-06-01:
      lines:
        service: 807.57
        facilities: 4120.00  # 1000 x 4.12
        demand.daily: 23400.00  # 30 x 1000 x 0.78
        energy.on_peak: 8145.00  # 150000 x (0.0968 - 0.0425)
        energy.shoulder_peak: 11319.00  # 210000 x (0.0868 - 0.0329)
        energy.off_peak: 16956.00  # 360000 x (0.0625 - 0.0154)
        generator.on_peak: 3030.00  # 300000 x (0.0053 + 0.0019 + 0.0029)
        generator.shoulder_peak: 3880.00  # 400000 x (0.0049 + 0.0019 + 0.0029)
        generator.off_peak: 2030.00  # 700000 x (0.0029)
      total: 73687.57

- name: summer peak
  tariff: srp/E-63
  riders: [srp/standby]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {reserved_kw: 3000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-07-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-07-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-07-01, value: 700000}
  bills:
    2024-07-01:
      lines:
        service: 807.57
        facilities: 4120.00  # 1000 x 4.12
        demand.daily: 36580.00  # 31 x 1000 x 1.18
        energy.on_peak: 9114.00  # 155000 x (0.1288 - 0.0700)
        energy.shoulder_peak: 11804.80  # 217000 x (0.1076 - 0.0532)
        energy.off_peak: 17521.20  # 372000 x (0.0723 - 0.0252)
        generator.on_peak: 4380.00  # 300000 x (0.0098 + 0.0019 + 0.0029)
        generator.shoulder_peak: 4080.00  # 400000 x (0.0054 + 0.0019 + 0.0029)
        generator.off_peak: 2030.00  # 700000 x (0.0029)
      total: 90437.57

- name: winter
  tariff: srp/E-63
  riders: [srp/standby]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {reserved_kw: 3000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-01-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-01-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-01-01, value: 700000}
  bills:
    2024-01-01:
      lines:
        service: 807.57
        facilities: 4120.00  # 1000 x 4.12
        demand.daily: 13800.00  # 23 x 1000 x 0.60
        energy.on_peak: 4931.20  # 92000 x (0.0848 - 0.0312)
        energy.shoulder_peak: 4931.20  # 92000 x (0.0819 - 0.0283)
        energy.off_peak: 26264.00  # 560000 x (0.0616 - 0.0147)
        generator.on_peak: 2880.00  # 300000 x (0.0048 + 0.0019 + 0.0029)
        generator.shoulder_peak: 3840.00  # 400000 x (0.0049 + 0.0018 + 0.0029)
        generator.off_peak: 2030.00  # 700000 x (0.0029)
      total: 63603.97

- name: winter
  tariff: srp/E-65
  riders: [srp/standby]
  from: 2024-01-01
  until: 2024-02-01
  attributes: {reserved_kw: 3000, facilities_charge: 12000}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-01-01, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-01-01, value: 400000}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-01-01, value: 700000}
  bills:
    2024-01-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand.daily: 13800.00  # 23 x 1000 x 0.60
        energy.on_peak: 4636.80  # 92000 x (0.0685 - 0.0181)
        energy.shoulder_peak: 4618.40  # 92000 x (0.0679 - 0.0177)
        energy.off_peak: 26208.00  # 560000 x (0.0592 - 0.0124)
        generator.on_peak: 1950.00  # 300000 x (0.0021 + 0.0015 + 0.0029)
        generator.shoulder_peak: 2560.00  # 400000 x (0.0020 + 0.0015 + 0.0029)
        generator.off_peak: 2100.00  # 700000 x (0.0001 + 0.0029)
      total: 72367.37

- name: each day's peak is priced in its own season
  tariff: srp/E-65
  riders: [srp/standby]
  from: 2024-06-21
  until: 2024-07-21
  attributes: {reserved_kw: 3000, facilities_charge: 12000}
  load:
    - {kw: 2000, from: 2024-06-25T15:00, until: 2024-06-25T16:00}
    - {kw: 3000, from: 2024-07-09T15:00, until: 2024-07-09T16:00}
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-07-20, value: 300000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-07-20, value: 0}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-07-20, value: 0}
  bills:
    2024-06-21:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand.daily:
          - 1380.00  # 2000 x 0.69
          - 3960.00  # 3000 x 1.32
        energy.on_peak:
          - 105.00  # 2000 x (0.0751 - 0.0226)
          - 166.20  # 3000 x (0.1025 - 0.0471)
        generator.on_peak:
          - 860.00  # 100000 x (0.0042 + 0.0015 + 0.0029); 10 of 30 days
          - 2300.00  # 200000 x (0.0070 + 0.0016 + 0.0029)
      total: 25265.37

- name: a weekend has on-peak demand and its own generator price
  tariff: srp/E-66
  riders: [srp/standby]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {reserved_kw: 3000, facilities_charge: 12000}
  load: [{kw: 2000, from: 2024-07-06T15:00, until: 2024-07-06T16:00}]
  events:
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-07-31, value: 1000}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-07-31, value: 0}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-07-31, value: 0}
    - {type: measurement, name: generator_weekend_on_peak_kwh, on: 2024-07-31, value: 5000}
    - {type: measurement, name: generator_weekend_shoulder_peak_kwh, on: 2024-07-31, value: 0}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand.daily: 2640.00  # 2000 x 1.32
        energy.weekend_on_peak: 111.80  # 2000 x (0.0645 - 0.0086)
        generator.on_peak: 12.50  # 1000 x (0.0088 + 0.0008 + 0.0029)
        generator.weekend_on_peak: 61.50  # 5000 x (0.0086 + 0.0008 + 0.0029)
      total: 19319.97

- name: a critical day
  tariff: srp/CPP
  riders: [srp/standby]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {reserved_kw: 3000, facilities_charge: 12000}
  load: [{kw: 2000, from: 2024-07-09T15:00, until: 2024-07-09T16:00}]
  events:
    - {type: called_day, utility: srp, name: critical_peak, on: 2024-07-09}
    - {type: measurement, name: generator_on_peak_kwh, on: 2024-07-31, value: 0}
    - {type: measurement, name: generator_shoulder_peak_kwh, on: 2024-07-31, value: 0}
    - {type: measurement, name: generator_off_peak_kwh, on: 2024-07-31, value: 0}
    - {type: measurement, name: generator_critical_peak_kwh, on: 2024-07-31, value: 12000}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand.daily: 2640.00  # 2000 x 1.32
        energy.critical_peak: 110.80  # 2000 x (0.3237 - 0.2683)
        generator.critical_peak: 138.00  # 12000 x (0.0070 + 0.0016 + 0.0029)
      total: 19382.97
