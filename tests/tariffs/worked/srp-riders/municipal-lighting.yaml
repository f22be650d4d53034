- name: both categories
  tariff: srp/E-56
  riders: [srp/municipal-lighting]
  from: 2024-07-01
  until: 2024-08-01
  attributes:
    luminaires: 10
    estimated_kwh: 500
    municipal_equipment: {early_american: 5, mv_open_bottom: 2, mv_maintenance_small: 2, srp_trench_100_ft: 2.5}
    municipal_category_2: {early_american: 3, wood_pole: 3}
  bills:
    2024-07-01:
      lines:
        facilities.luminaires: 37.60  # 10 x 3.76
        energy: 38.65  # 500 x 0.0773
        municipal_lighting.early_american: 42.50  # 5 x 8.50
        municipal_lighting.mv_open_bottom: 13.64  # 2 x 6.82
        municipal_lighting.mv_maintenance_small: 4.08  # 2 x 2.04
        municipal_lighting.srp_trench_100_ft: 6.93  # 2.5 x 2.77
        municipal_lighting.category_2.early_american: 11.79  # 3 x 3.93
        municipal_lighting.category_2.wood_pole: 15.96  # 3 x 5.32
      total: 171.15
