- name: every service charge is taxed, and counts toward no minimum
  tariff: ssvec/R
  attributes: {contract_minimum: 30}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 0}]
  events:
    - {type: adjustment, utility: ssvec, name: tax, from: 2024-01-01, rate: 0.061}
    - {type: fee, fee_id: connection, name: connection, on: 2024-06-10}
    - {type: fee, fee_id: connection_no_visit, name: connection_no_visit, on: 2024-06-10}
    - {type: fee, fee_id: connection_callback, name: connection_callback, on: 2024-06-10}
    - {type: fee, fee_id: service_call, name: service_call, on: 2024-06-10}
    - {type: fee, fee_id: service_call_after_hours, name: service_call_after_hours, on: 2024-06-10}
    - {type: fee, fee_id: collection, name: collection, on: 2024-06-10}
    - {type: fee, fee_id: meter_test, name: meter_test, on: 2024-06-10}
    - {type: fee, fee_id: returned_payment, name: returned_payment, on: 2024-06-10}
    - {type: fee, fee_id: meter_reread, name: meter_reread, on: 2024-06-10}
    - {type: fee, fee_id: mileage, name: mileage, on: 2024-06-10, quantity: 12, rate: 0.67}
    - {type: fee, fee_id: property_damage, name: property_damage, on: 2024-06-10, rate: 210.40}
    - {type: fee, fee_id: late_payment, name: late_payment, on: 2024-06-10, quantity: 143.74}
  bills:
    2024-06-01:
      lines:
        service: 18.00
        minimum: 12.00  # 30 - 18.00
        fee.connection: 50.00
        fee.connection_no_visit: 30.00
        fee.connection_callback: 50.00
        fee.service_call: 75.00
        fee.service_call_after_hours: 100.00
        fee.collection: 60.00
        fee.meter_test: 100.00  # 50 + 50
        fee.returned_payment: 25.00
        fee.meter_reread: 50.00
        fee.mileage: 8.04  # 12 x 0.67
        fee.property_damage: 210.40
        fee.late_payment: 2.16  # 143.74 x 0.015
        tax: 48.23  # 790.60 x 0.061
      total: 838.83
