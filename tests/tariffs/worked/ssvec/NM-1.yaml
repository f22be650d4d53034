- name: banked, drawn on, paid out in September, then empty
  tariff: ssvec/R
  riders: [ssvec/NM-1]
  from: 2024-06-15
  until: 2024-10-15
  # The bank holds 720 kWh, then 720 - 186 = 534, then 534 - 186 = 348.
  load:
    - {kw: 1, kw_received: 0.75}
    - {kw_received: 2, until: 2024-07-15}
  bills:
    2024-06-15:
      lines:
        service: 18.00
        meter: 2.70
        rest: 2.00
      total: 22.70
    2024-07-15:
      lines:
        service: 18.00
        meter: 2.70
        rest: 2.00
      total: 22.70
    2024-08-15:
      lines:
        service: 18.00
        meter: 2.70
        true_up: -8.91  # -348 x 0.0256
        rest: 2.00
      total: 13.79
    2024-09-15:
      lines:
        service: 18.00
        energy: 20.44  # 180 x 0.113581
        meter: 2.70
        rest: 2.00
        dsm: 0.05  # 180 x 0.00027
      total: 43.19

- name: an on-peak bank does not offset off-peak energy
  tariff: ssvec/RT
  riders: [ssvec/NM-1]
  from: 2024-06-01
  until: 2024-08-01
  # June has 150 on-peak hours and banks 300 kWh; its five Sundays export 90 kWh off-peak. July has 162.
  load:
    - {kw: 1}
    - {kw_received: 3, hours: [13, 19], until: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 19.50
        energy.off_peak: 37.57  # (570 - 90) x 0.078273
        meter: 2.70
        rest: 2.00
        dsm: 0.13  # 480 x 0.00027
      total: 61.90
    2024-07-01:
      lines:
        service: 19.50
        energy.off_peak: 45.55  # 582 x 0.078273
        meter: 2.70
        rest: 2.00
        dsm: 0.16  # 582 x 0.00027
      total: 69.91

- name: demand is not netted, and move-out pays the bank
  tariff: ssvec/GS
  riders: [ssvec/NM-1]
  from: 2024-06-01
  until: 2024-07-01
  load:
    - {kw: 5, hours: [0, 6]}
    - {kw_received: 10, hours: [10, 14]}
  events:
    - {type: close, on: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 23.00
        demand.block_1: 7.50  # 3 x 2.50
        demand.block_2: 18.00  # 2 x 9.00
        meter: 2.70
        true_up: -7.68  # -(1200 - 900) x 0.0256
        rest: 8.89  # 900 x 0.00988
      total: 52.41

- name: grandfathered on March
  tariff: ssvec/R
  riders: [ssvec/NM-1]
  attributes: {march_true_up: true}
  from: 2024-03-01
  until: 2024-04-01
  load: [{kw_received: 1}]
  bills:
    2024-03-01:
      lines:
        service: 18.00
        meter: 2.70
        true_up: -19.05  # -744 x 0.0256
      total: 1.65

- name: with cycles from the 1st, the year ends on August 31
  tariff: ssvec/R
  riders: [ssvec/NM-1]
  from: 2024-08-01
  until: 2024-10-01
  load: [{kw_received: 1}]
  bills:
    2024-08-01:
      lines:
        service: 18.00
        meter: 2.70
        true_up: -19.05  # -744 x 0.0256
      total: 1.65
    2024-09-01:
      lines:
        service: 18.00
        meter: 2.70
      total: 20.70
