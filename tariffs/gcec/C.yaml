id: gcec/C
name: Large Commercial and Gins
availability: {customers: [business], min_kw: 350, max_kw: 2500}
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - The power factor clause adjusts metered demand, which this schedule does not price, so it adds nothing.

versions:
  - from: 2018-05-01
    source: Schedule C
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 62.50
          components: {availability: 52.38, metering: 6.12, meter_reading: 1.36, billing: 1.85, information: 0.79}
      - kind: energy
        code: energy
        description: Commodity charge
        rate:
          total: 0.10100
          components:
            distribution_delivery: 0.03501
            transmission_delivery: 0.00023
            energy: 0.03484
            demand: 0.02080
            transmission: 0.01012
      - use: adjustments
