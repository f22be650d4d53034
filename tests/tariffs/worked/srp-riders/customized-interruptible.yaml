- name: no curtailment
  # July has 155 on-peak, 217 shoulder-peak and 372 off-peak hours.
  tariff: srp/E-61
  riders: [srp/customized-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailable_kw: 400, availability_credit: 2.50, curtailment_credit: 0.20}
  load: [{kw: 1000}]
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 2670.00  # 1000 x 2.67
        demand: 10160.00  # 1000 x 10.16
        energy.on_peak: 20336.00  # 155000 x 0.1312
        energy.shoulder_peak: 23479.40  # 217000 x 0.1082
        energy.off_peak: 27044.40  # 372000 x 0.0727
        interruptible.availability: -1000.00  # -400 x 2.50
      total: 83442.86

- name: curtailed energy
  tariff: srp/E-61
  riders: [srp/customized-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailable_kw: 400, availability_credit: 2.50, curtailment_credit: 0.20}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: curtailed_kwh, on: 2024-07-10, value: 1600}
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 2670.00  # 1000 x 2.67
        demand: 10160.00  # 1000 x 10.16
        energy.on_peak: 20336.00  # 155000 x 0.1312
        energy.shoulder_peak: 23479.40  # 217000 x 0.1082
        energy.off_peak: 27044.40  # 372000 x 0.0727
        interruptible.availability: -1000.00  # -400 x 2.50
        interruptible.curtailed: -320.00  # -1600 x 0.20
      total: 83122.86

- name: a failure forfeits the credits
  tariff: srp/E-61
  riders: [srp/customized-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailable_kw: 400, availability_credit: 2.50, curtailment_credit: 0.20}
  load: [{kw: 1000}]
  events:
    - {type: measurement, name: curtailed_kwh, on: 2024-07-10, value: 1600}
    - {type: episode, name: curtailment_failure, from: 2024-07-17T14:00:00-07:00, until: 2024-07-17T18:00:00-07:00}
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 2670.00  # 1000 x 2.67
        demand: 10160.00  # 1000 x 10.16
        energy.on_peak: 20336.00  # 155000 x 0.1312
        energy.shoulder_peak: 23479.40  # 217000 x 0.1082
        energy.off_peak: 27044.40  # 372000 x 0.0727
        interruptible.availability: -1000.00  # -400 x 2.50
        interruptible.curtailed: -320.00  # -1600 x 0.20
        interruptible.forfeited: 1320.00  # 1000.00 + 320.00
      total: 84442.86
