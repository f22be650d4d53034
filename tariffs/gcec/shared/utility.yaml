utility: gcec
name: Graham County Electric Cooperative
timezone: America/Phoenix

attributes:
  contract_minimum:
    type: number
    description: The monthly minimum charge in a written contract, in dollars
    default: 0
  fixtures:
    type: counts
    description: How many of each item of the price list the account has

clauses:
  contract_minimum:
    - kind: minimum
      code: minimum
      description: Minimum charge
      amount: {attribute: contract_minimum}

  # I and OIR print the same prices.
  irrigation:
    - kind: fixed
      code: service
      description: Monthly service charge
      rate:
        total: 28.75
        components: {availability: 17.79, metering: 6.63, meter_reading: 1.69, billing: 1.85, information: 0.79}
    - kind: energy
      code: energy
      description: Commodity charge
      rate:
        total: 0.11554
        components:
          distribution_delivery: 0.02097
          transmission_delivery: 0.00043
          energy: 0.03667
          demand: 0.04352
          transmission: 0.01395

  adjustments:
    - kind: energy
      code: purchased_power
      description: Purchased power adjustor
      stage: adjustment
      rate: {adjustment: purchased_power, required: false}
    - kind: fees
      code: fee
      description: Service charges
      source: Schedule SC
      items:
        connection: {description: New or additional service, rate: 10.00}
        connection_callback: {description: Service connection callback, rate: 10.00}
        service_call_after_hours: {description: Service call after business hours, rate: 50.00}
        disconnection: {description: Disconnection, rate: 10.00}
        reconnection: {description: Reconnection, rate: 10.00}
        reconnection_after_hours: {description: Reconnection after working hours, rate: 30.00}
        returned_payment: {description: Returned check, rate: 25.00}
        late_payment: {description: Late payment charge, rate: 0.015, unit: $}
        meter_test: {description: Meter test, rate: 10.00}
        meter_reread: {description: Meter reread, rate: 10.00}
    - kind: percent
      code: tax
      description: Tax
      stage: tax
      rate: {adjustment: tax, required: false}
