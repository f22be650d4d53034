- name: without exports
  tariff: ssvec/R-DG
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1}]
  bills:
    2024-06-01:
      lines:
        service: 20.00
        energy: 75.18  # 720 x 0.104420
        rest: 2.00
        dsm: 0.19  # 720 x 0.00027
      total: 97.37
