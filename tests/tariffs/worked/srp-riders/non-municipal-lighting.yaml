- name: a garbled price comes from the account
  tariff: srp/E-56
  riders: [srp/non-municipal-lighting]
  from: 2024-07-01
  until: 2024-08-01
  attributes:
    luminaires: 10
    estimated_kwh: 500
    non_municipal_equipment: {parking_lot_light: 10, multi_use_pole_49: 1, mv_maintenance_large: 2}
    non_municipal_mv_maintenance_large_price: 3.50
  bills:
    2024-07-01:
      lines:
        facilities.luminaires: 37.60  # 10 x 3.76
        energy: 38.65  # 500 x 0.0773
        non_municipal_lighting.parking_lot_light: 163.20  # 10 x 16.32
        non_municipal_lighting.multi_use_pole_49: 34.41  # 1 x 34.41
        non_municipal_lighting.mv_maintenance_large: 7.00  # 2 x 3.50
      total: 280.86
