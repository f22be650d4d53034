- name: summer, in both blocks
  tariff: srp/E-23
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 3}
  bills:
    2024-09-01:
      lines:
        service: 20.00
        energy.block_1: 253.40  # 2000 x 0.1267
        energy.block_2: 20.96  # (30 x 72 - 2000) x 0.1310
      total: 294.36

- name: summer peak, in both blocks
  tariff: srp/E-23
  from: 2024-07-01
  until: 2024-08-01
  load:
    - {kw: 3}
  bills:
    2024-07-01:
      lines:
        service: 20.00
        energy.block_1: 266.60  # 2000 x 0.1333
        energy.block_2: 33.55  # (31 x 72 - 2000) x 0.1446
      total: 320.15

- name: winter, which has no blocks
  tariff: srp/E-23
  from: 2024-12-15
  until: 2025-01-15
  load:
    - {kw: 3}
  bills:
    2024-12-15:
      lines:
        service: 20.00
        energy: 217.84  # 31 x 72 x 0.0976
      total: 237.84

- name: exactly 2,000 kWh stays in the first block
  tariff: srp/E-23
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 4, until: 2024-09-21T20:00}
  bills:
    2024-09-01:
      lines:
        service: 20.00
        energy.block_1: 253.40  # 500 x 4 x 0.1267
      total: 273.40

- name: the minimum bill is the service charge
  tariff: srp/E-23
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 0}
  bills:
    2024-09-01:
      lines:
        service: 20.00
      total: 20.00

- name: equipment at cost, and tax on all of it
  tariff: srp/E-23
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 1}
  events:
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
    - {type: fee, fee_id: F1, name: additional_equipment, on: 2024-09-05, rate: 85.00}
  bills:
    2024-09-01:
      lines:
        service: 20.00
        energy.block_1: 91.22  # 720 x 0.1267
        fee.additional_equipment: 85.00
        tax: 12.36  # 196.22 x 0.063
      total: 208.58
