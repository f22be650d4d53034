- name: the contract discount
  # July has 155 on-peak, 217 shoulder-peak and 372 off-peak hours.
  tariff: srp/E-61
  riders: [srp/full-electric-service]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {energy_discount: 0.004}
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
        full_service_discount: -2976.00  # -744000 x 0.004
      total: 81466.86
