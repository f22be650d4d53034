- name: added facilities and a contribution
  # July has 155 on-peak, 217 shoulder-peak and 372 off-peak hours.
  tariff: srp/E-61
  riders: [srp/facilities]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 850}
  load: [{kw: 1000}]
  events:
    - {type: fee, fee_id: F1, name: construction_contribution, on: 2024-07-10, rate: 40000}
  bills:
    2024-07-01:
      lines:
        service: 753.06
        facilities: 2670.00  # 1000 x 2.67
        demand: 10160.00  # 1000 x 10.16
        energy.on_peak: 20336.00  # 155000 x 0.1312
        energy.shoulder_peak: 23479.40  # 217000 x 0.1082
        energy.off_peak: 27044.40  # 372000 x 0.0727
        additional_facilities: 850.00
        fee.construction_contribution: 40000.00
      total: 125292.86

- name: a substation's charge is billed once
  # July has 155 on-peak, 217 shoulder-peak and 372 off-peak hours.
  tariff: srp/E-65
  riders: [srp/facilities]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000}
  load: [{kw: 1000}]
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 14830.00  # 1000 x 14.83
        energy.on_peak: 15887.50  # 155000 x 0.1025
        energy.shoulder_peak: 19204.50  # 217000 x 0.0885
        energy.off_peak: 26449.20  # 372000 x 0.0711
      total: 92865.37
