- name: every service charge
  tariff: gcec/A
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 0}]
  events:
    - {type: fee, fee_id: connection, name: connection, on: 2024-06-10}
    - {type: fee, fee_id: connection_callback, name: connection_callback, on: 2024-06-10}
    - {type: fee, fee_id: service_call_after_hours, name: service_call_after_hours, on: 2024-06-10}
    - {type: fee, fee_id: disconnection, name: disconnection, on: 2024-06-10}
    - {type: fee, fee_id: reconnection, name: reconnection, on: 2024-06-10}
    - {type: fee, fee_id: reconnection_after_hours, name: reconnection_after_hours, on: 2024-06-10}
    - {type: fee, fee_id: returned_payment, name: returned_payment, on: 2024-06-10}
    - {type: fee, fee_id: meter_test, name: meter_test, on: 2024-06-10}
    - {type: fee, fee_id: meter_reread, name: meter_reread, on: 2024-06-10}
    - {type: fee, fee_id: late_payment, name: late_payment, on: 2024-06-10, quantity: 93.02}
  bills:
    2024-06-01:
      lines:
        service: 11.25
        fee.connection: 10.00
        fee.connection_callback: 10.00
        fee.service_call_after_hours: 50.00
        fee.disconnection: 10.00
        fee.reconnection: 10.00
        fee.reconnection_after_hours: 30.00
        fee.returned_payment: 25.00
        fee.meter_test: 10.00
        fee.meter_reread: 10.00
        fee.late_payment: 1.40  # 93.02 x 0.015
      total: 177.65
