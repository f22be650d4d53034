- name: the cap climbs with the billed demand
  tariff: srp/E-27
  riders: [srp/demand-excursion]
  from: 2021-01-01
  until: 2021-03-01
  attributes: {service_amps: 200, prior_peak_kw: 4}
  load:
    - {kw: 12, from: 2021-01-05T06:00, until: 2021-01-05T06:30}
    - {kw: 12, from: 2021-02-02T06:00, until: 2021-02-02T06:30}
  bills:
    2021-01-01:
      lines:
        service: 32.44
        demand.block_1: 10.47  # 3 x 3.49
        demand.block_2: 22.32  # 4 x 5.58; 12 kW, capped at 4 + 3
        energy.on_peak: 0.36  # 6 x 0.0604
      total: 65.59
    2021-02-01:
      lines:
        service: 32.44
        demand.block_1: 10.47  # 3 x 3.49
        demand.block_2: 39.06  # 7 x 5.58; 12 kW, capped at 7 + 3
        energy.on_peak: 0.36  # 6 x 0.0604
      total: 82.33

- name: the April 2021 cycle is capped, and the May cycle is not
  tariff: srp/E-27
  riders: [srp/demand-excursion]
  from: 2021-03-15
  until: 2021-05-15
  attributes: {service_amps: 200, prior_peak_kw: 1}
  load:
    - {kw: 12, from: 2021-04-06T06:00, until: 2021-04-06T06:30}
    - {kw: 12, from: 2021-04-20T06:00, until: 2021-04-20T06:30}
  bills:
    2021-03-15:
      lines:
        service: 32.44
        demand.block_1: 10.47  # 3 x 3.49
        demand.block_2: 5.58  # 1 x 5.58; 12 kW, capped at 1 + 3
        energy.on_peak: 0.36  # 6 x 0.0604
      total: 48.85
    2021-04-15:
      lines:
        service: 32.44
        demand.block_1: 23.67  # 3 x 7.89
        demand.block_2: 100.59  # 7 x 14.37
        demand.block_3: 54.56  # 2 x 27.28
        energy.on_peak: 0.38  # 6 x 0.0638
      total: 211.64

- name: a demand under the cap is billed as measured
  tariff: srp/E-27
  riders: [srp/demand-excursion]
  from: 2021-01-01
  until: 2021-02-01
  attributes: {service_amps: 200, prior_peak_kw: 10}
  load: [{kw: 12, from: 2021-01-05T06:00, until: 2021-01-05T06:30}]
  bills:
    2021-01-01:
      lines:
        service: 32.44
        demand.block_1: 10.47  # 3 x 3.49
        demand.block_2: 39.06  # 7 x 5.58
        demand.block_3: 19.14  # 2 x 9.57
        energy.on_peak: 0.36  # 6 x 0.0604
      total: 101.47
