- name: summer
  tariff: srp/E-54
  from: 2024-07-01
  until: 2024-08-01
  attributes: {intersections: 12, estimated_kwh: 3100}
  bills:
    2024-07-01:
      lines:
        facilities: 156.84  # 12 x 13.07
        energy: 460.97  # 3100 x 0.1487
      total: 617.81

- name: winter, with two unreported devices
  tariff: srp/E-54
  from: 2024-12-15
  until: 2025-01-15
  attributes: {intersections: 12, estimated_kwh: 3100}
  events:
    - {type: fee, fee_id: F1, name: unreported_device, on: 2024-12-20, quantity: 2}
  bills:
    2024-12-15:
      lines:
        facilities: 156.84  # 12 x 13.07
        energy: 421.91  # 3100 x 0.1361
        fee.unreported_device: 300.00  # 2 x 150
      total: 878.75

- name: a cycle in two seasons
  tariff: srp/E-54
  from: 2024-10-15
  until: 2024-11-15
  attributes: {intersections: 12, estimated_kwh: 3100}
  bills:
    2024-10-15:
      lines:
        facilities: 156.84  # 12 x 13.07
        energy:
          - 252.79  # 3100 x 17 / 31 x 0.1487
          - 190.54  # 3100 x 14 / 31 x 0.1361
      total: 600.17
