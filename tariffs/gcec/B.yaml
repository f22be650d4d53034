id: gcec/B
name: General Service and Small Commercial
availability: {customers: [business], max_kw: 350}
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - The power factor clause adjusts metered demand, which this schedule does not price, so it adds nothing.

versions:
  - from: 2018-05-01
    source: Schedule B
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 18.75
          components: {availability: 14.21, metering: 1.22, meter_reading: 0.68, billing: 1.85, information: 0.79}
      - kind: energy
        code: energy
        description: Commodity charge
        rate:
          total: 0.11100
          components:
            distribution_delivery: 0.03483
            transmission_delivery: 0.00031
            energy: 0.03577
            demand: 0.02879
            transmission: 0.01130
      - use: adjustments
