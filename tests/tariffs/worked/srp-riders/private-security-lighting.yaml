- name: a garbled price comes from the account
  tariff: srp/E-57
  riders: [srp/private-security-lighting]
  from: 2024-07-01
  until: 2024-08-01
  attributes:
    luminaires: 10
    estimated_kwh: 500
    security_equipment: {flood: 9, steel_pole_medium: 5, mv_flood_small: 1, overhead_100_ft: 3}
    security_mv_flood_small_price: 9.50
  bills:
    2024-07-01:
      lines:
        facilities.luminaires: 37.60  # 10 x 3.76
        energy: 38.65  # 500 x 0.0773
        security_lighting.flood: 105.75  # 9 x 11.75
        security_lighting.steel_pole_medium: 50.70  # 5 x 10.14
        security_lighting.mv_flood_small: 9.50  # 1 x 9.50
        security_lighting.overhead_100_ft: 1.56  # 3 x 0.52
      total: 243.76
