- name: July at the REST cap
  tariff: ssvec/R
  from: 2024-07-01
  until: 2024-08-01
  load: [{kw: 2}]  # 744 h, 1,488 kWh
  bills:
    2024-07-01:
      lines:
        service: 18.00
        energy: 169.01  # 1488 x 0.113581
        rest: 2.00
        dsm: 0.40  # 1488 x 0.00027
      total: 189.41
