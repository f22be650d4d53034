- name: new lights
  tariff: srp/E-56
  riders: [srp/lighting-equipment]
  from: 2024-07-01
  until: 2024-08-01
  attributes:
    luminaires: 10
    estimated_kwh: 500
    lighting_equipment: {streamlined_small: 6, flood: 4, wood_pole_35: 10, nonstandard_mast_arm: 2, other: 1}
    lighting_other_price: 7.50
  events:
    - {type: fee, fee_id: F1, name: lighting_upfront, on: 2024-07-08, quantity: 4}
  bills:
    2024-07-01:
      lines:
        facilities.luminaires: 37.60  # 10 x 3.76
        energy: 38.65  # 500 x 0.0773
        lighting.streamlined_small: 111.84  # 6 x 18.64
        lighting.flood: 80.32  # 4 x 20.08
        lighting.wood_pole_35: 315.70  # 10 x 31.57
        lighting.nonstandard_mast_arm: 7.44  # 2 x 3.72
        lighting.other: 7.50  # 1 x 7.50
        fee.lighting_upfront: 4000.00  # 4 x 1000
      total: 4599.05

- name: by the day on M-Power
  tariff: srp/E-34
  riders: [srp/lighting-equipment]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_charge: 30, lighting_equipment: {flood: 2}}
  load: [{kw: 1}]
  events:
    - {type: payment, payment_id: P1, at: 2024-07-01T00:00:00-07:00, amount: 300}
  bills:
    2024-07-01:
      lines:
        service: 30.58  # 31 x 30 x 12 / 365
        energy: 101.18  # 744 x 0.1360
        lighting.flood: 40.93  # 2 x 20.08 x 31 x 12 / 365
      total: 172.69
