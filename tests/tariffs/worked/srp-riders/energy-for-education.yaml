- name: the equipment payment
  tariff: srp/E-36
  riders: [srp/energy-for-education]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {meter_type: non_demand, equipment_payment: 412.50}
  load: [{kw: 1}]
  bills:
    2024-07-01:
      lines:
        service: 22.72
        meter: 6.11
        energy.block_1: 47.78  # 350 x 0.1365
        energy.block_2: 48.97  # 394 x 0.1243
        education_equipment: 412.50
      total: 538.08
