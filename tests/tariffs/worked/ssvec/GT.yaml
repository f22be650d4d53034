- name: summer, with the peak on a Sunday
  tariff: ssvec/GT
  from: 2024-07-01
  until: 2024-08-01
  # 7440 + 20 / 4 + 4.04 / 4 kWh.
  load:
    - {kw: 10}
    - {kw: 30, from: 2024-07-07T14:00, until: 2024-07-07T14:15}
    - {kw: 14.04, from: 2024-07-06T18:00, until: 2024-07-06T18:15}
  bills:
    2024-07-01:
      lines:
        service: 25.00
        demand.billing: 75.00  # 30 x 2.50
        demand.on_peak: 259.00  # 14.0 x 18.50
        energy: 373.75  # 7446.01 x 0.050194
        rest: 45.00
        dsm: 2.01  # 7446.01 x 0.00027
      total: 779.76

- name: winter, in kVA
  tariff: ssvec/GT
  attributes: {kva_billing: true}
  from: 2024-01-01
  until: 2024-02-01
  # 2976 + 12 / 4 + 4 / 4 kWh.
  load:
    - {kw: 4, kvar: 3}
    - {kw: 16, kvar: 12, from: 2024-01-09T14:00, until: 2024-01-09T14:15}
    - {kw: 8, kvar: 6, from: 2024-01-09T06:00, until: 2024-01-09T06:15}
  bills:
    2024-01-01:
      lines:
        service: 25.00
        demand.billing: 50.00  # 20 x 2.50
        demand.on_peak: 185.00  # 10 x 18.50
        energy: 149.58  # 2980 x 0.050194
        rest: 29.44  # 2980 x 0.00988
        dsm: 0.80  # 2980 x 0.00027
      total: 439.82

- name: the floor is not on on-peak capacity; two months of the term are left
  tariff: ssvec/GT
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}]
  events:
    - {type: fee, fee_id: unexpired_minimum, name: unexpired_minimum, on: 2024-06-10, quantity: 2}
  bills:
    2024-06-01:
      lines:
        service: 25.00
        demand.billing: 7.50  # 3 x 2.50
        demand.on_peak: 18.50  # 1 x 18.50
        energy: 36.14  # 720 x 0.050194
        rest: 7.11  # 720 x 0.00988
        dsm: 0.19  # 720 x 0.00027
        fee.unexpired_minimum: 65.00  # 2 x (25 + 3 x 2.50)
      total: 159.44
