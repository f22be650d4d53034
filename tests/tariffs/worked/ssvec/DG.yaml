- name: applied on 2017-11-17
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2017-11-17}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -17.08  # -240 x 0.071165
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 82.99

- name: applied on 2018-12-31
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2018-12-31}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -17.08  # -240 x 0.071165
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 82.99

- name: applied on 2019-01-01
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2019-01-01}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -15.37  # -240 x 0.064049
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 84.70

- name: applied on 2020-06-01
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2020-06-01}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -13.83  # -240 x 0.057644
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 86.24

- name: applied on 2021-06-01
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2021-06-01}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -12.45  # -240 x 0.051879
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 87.62

- name: applied on 2022-06-01
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2022-06-01}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -11.21  # -240 x 0.046691
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 88.86

- name: applied on 2023-12-31
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2023-12-31}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}, {kw_received: 2, hours: [10, 14]}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -9.91  # -240 x 0.041310
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 90.16

- name: a 2024 application keeps the 2024 rate in 2025
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2024-03-01}
  from: 2025-06-01
  until: 2025-07-01
  load:
    - {kw: 1}
    - {kw_received: 2, hours: [10, 14]}
  events:
    - {type: adjustment, utility: ssvec, name: dg_export, from: 2024-01-01, rate: 0.037}
    - {type: adjustment, utility: ssvec, name: dg_export, from: 2025-01-01, rate: 0.033}
  bills:
    2025-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -8.88  # -240 x 0.037
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 91.19

- name: the lock ends ten years from interconnection
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2018-02-01, dg_interconnection_date: 2018-06-11}
  from: 2028-06-01
  until: 2028-07-01
  load:
    - {kw: 1}
    - {kw_received: 2, hours: [10, 14]}
  events:
    - {type: adjustment, utility: ssvec, name: dg_export, from: 2028-01-01, rate: 0.03}
  bills:
    2028-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: [-5.69, -4.80]  # -10 x 8 x 0.071165; -20 x 8 x 0.03
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 89.58

- name: a switch from net metering takes each year's rate
  tariff: ssvec/R
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2015-05-01}
  from: 2021-12-15
  until: 2022-01-15
  load:
    - {kw: 1}
    - {kw_received: 2, hours: [10, 14]}
  bills:
    2021-12-15:
      lines:
        service: 18.00
        energy: 84.50  # 744 x 0.113581
        meter: 2.70
        export: [-7.06, -5.23]  # -17 x 8 x 0.051879; -14 x 8 x 0.046691
        rest: 2.00
        dsm: 0.20  # 744 x 0.00027
      total: 95.11

- name: a moved system has no lock
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2019-05-01, dg_rate_locked: false}
  from: 2023-06-01
  until: 2023-07-01
  load:
    - {kw: 1}
    - {kw_received: 2, hours: [10, 14]}
  bills:
    2023-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        meter: 2.70
        export: -9.91  # -240 x 0.041310
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 90.16

- name: credit is carried forward
  tariff: ssvec/R-DG
  riders: [ssvec/DG]
  attributes: {dg_application_date: 2020-06-01}
  from: 2024-06-01
  until: 2024-08-01
  load:
    - {kw_received: 1, until: 2024-07-01}
    - {kw: 1, from: 2024-07-01}
  bills:
    2024-06-01:
      lines:
        service: 20.00
        meter: 2.70
        export: -41.50  # -720 x 0.057644
        credit.carried_forward: 18.80  # -(-18.80)
      total: 0.00
    2024-07-01:
      lines:
        service: 20.00
        energy: 77.69  # 744 x 0.104420
        meter: 2.70
        rest: 2.00
        dsm: 0.20  # 744 x 0.00027
        credit.brought_forward: -18.80
      total: 83.79
