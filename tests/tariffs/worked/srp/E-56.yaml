- name: summer
  tariff: srp/E-56
  from: 2024-07-01
  until: 2024-08-01
  attributes: {luminaires: 40, estimated_kwh: 3100}
  bills:
    2024-07-01:
      lines:
        facilities.luminaires: 150.40  # 40 x 3.76
        energy: 239.63  # 3100 x 0.0773
      total: 390.03

- name: winter, with two unreported devices
  tariff: srp/E-56
  from: 2024-12-15
  until: 2025-01-15
  attributes: {luminaires: 40, estimated_kwh: 3100}
  events:
    - {type: fee, fee_id: F1, name: unreported_device, on: 2024-12-20, quantity: 2}
  bills:
    2024-12-15:
      lines:
        facilities.luminaires: 150.40  # 40 x 3.76
        energy: 239.01  # 3100 x 0.0771
        fee.unreported_device: 300.00  # 2 x 150
      total: 689.41

- name: a cycle in two seasons, billed by controller
  tariff: srp/E-56
  from: 2024-10-15
  until: 2024-11-15
  attributes: {luminaires: 0, estimated_kwh: 3100, controller_kva: 7.5}
  bills:
    2024-10-15:
      lines:
        facilities.controllers: 22.13  # 7.5 x 2.95
        energy:
          - 131.41  # 3100 x 17 / 31 x 0.0773
          - 107.94  # 3100 x 14 / 31 x 0.0771
      total: 261.48
