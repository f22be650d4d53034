# Schedules BA, REST and SC, which apply to every schedule.
utility: ssvec

clauses:
  rest:
    - &rest
      kind: capped
      code: rest
      description: Renewable energy surcharge
      source: Schedule REST
      stage: adjustment
      rate: 0.00988
      cap:
        by: rest_class
        cases: {residential: 2.00, general_service: 45.00, irrigation: 40.00, commercial: 150.00, over_3_mw: 250.00}

  rest_large_power:
    - <<: *rest
      high_demand: {above_kw: 3000, cap: 250.00}

  adjustments:
    - kind: energy
      code: purchased_power
      description: Wholesale power and fuel cost adjustment
      source: Schedule BA
      stage: adjustment
      rate: {adjustment: purchased_power, required: false}
    - kind: energy
      code: dsm
      description: Demand-side management surcharge
      source: Schedule BA
      stage: adjustment
      rate: 0.00027
    - kind: fees
      code: fee
      description: Service charges
      source: Schedule SC
      items:
        connection: {description: Service connection with a field visit, rate: 50.00}
        connection_no_visit: {description: Service connection with no field visit, rate: 30.00}
        connection_callback: {description: Service connection callback, rate: 50.00}
        property_damage: {description: Damage to the cooperative's property}
        service_call: {description: Service call in business hours, rate: 75.00}
        service_call_after_hours: {description: Service call after business hours, rate: 100.00}
        mileage: {description: Service call mileage at the IRS rate, unit: mile}
        collection: {description: Non-payment collection or reconnection, rate: 60.00}
        # A service charge of $50.00 and a test charge of $50.00.
        meter_test: {description: Meter test, rate: 100.00}
        returned_payment: {description: Returned payment, rate: 25.00}
        meter_reread: {description: Meter reread, rate: 50.00}
        late_payment: {description: Late payment charge, rate: 0.015, unit: $}
    - kind: percent
      code: tax
      description: Tax
      source: Schedule BA
      stage: tax
      rate: {adjustment: tax, required: false}
