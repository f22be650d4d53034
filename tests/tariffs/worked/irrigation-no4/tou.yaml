- name: peaks just outside 8 am to 9 pm, and one inside on a Sunday
  tariff: irrigation-no4/tou
  attributes: {transformer_kva: 150}
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 10, kvar: 0}
    - {kw: 40, hours: [7, 8]}
    - {kw: 30, hours: [21, 22]}
    - {kw: 20, from: 2024-06-02T20:45, until: 2024-06-02T21:00}
  bills:
    2024-06-01:
      lines:
        service: 48.18
        demand.billing: 232.00  # 40 x 5.80
        demand.on_peak: 199.00  # 20 x 9.95
        energy: 386.83  # (30 x 290 + 2.5) x 0.04445
      total: 866.01

- name: a power factor of 80% raises both demands
  tariff: irrigation-no4/tou
  attributes: {transformer_kva: 150}
  from: 2024-01-01
  until: 2024-02-01
  load:
    - {kw: 60, kvar: 45}
    - {kw: 8, kvar: 6, hours: [8, 21]}
    - {kw: 20, kvar: 15, from: 2024-01-01T08:00, until: 2024-01-01T08:15}
  bills:
    2024-01-01:
      lines:
        service: 48.18
        demand.billing: 382.80  # 60 x 1.10 x 5.80
        demand.on_peak: 218.90  # 20 x 1.10 x 9.95
        energy: 1052.89  # (31 x 764 + 3) x 0.04445
      total: 1702.77

- name: the kVA minimum
  tariff: irrigation-no4/tou
  attributes: {transformer_kva: 150}
  from: 2024-01-01
  until: 2024-02-01
  load: [{kw: 0, kvar: 0}]
  bills:
    2024-01-01:
      lines:
        service: 48.18
        minimum: 214.32  # 150 x 1.75 - 48.18
      total: 262.50
