- name: every day at the daily REST cap
  tariff: ssvec/RPS
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}]
  events:
    - {type: payment, payment_id: P1, at: "2024-06-01T00:00:00-07:00", amount: 400}
  bills:
    2024-06-01:
      lines:
        service: 17.75  # 30 x 0.591781
        energy: 81.78  # 720 x 0.113581
        rest: 1.95  # 30 x 0.065
        dsm: 0.19  # 720 x 0.00027
      total: 101.67

- name: days on both sides of the daily REST cap
  tariff: ssvec/RPS
  from: 2024-06-01
  until: 2024-07-01
  # 20 days of 6 kWh and 10 of 24.
  load:
    - {kw: 0.25}
    - {kw: 1, from: 2024-06-21}
  events:
    - {type: payment, payment_id: P1, at: "2024-06-01T00:00:00-07:00", amount: 400}
  bills:
    2024-06-01:
      lines:
        service: 17.75  # 30 x 0.591781
        energy: 40.89  # 360 x 0.113581
        rest: 1.84  # 20 x 6 x 0.00988 + 10 x 0.065
        dsm: 0.10  # 360 x 0.00027
      total: 60.58
