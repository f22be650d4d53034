id: gcec/A
name: Residential Service
availability: {customers: [residential]}
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - The transmission components are billed as printed. A recalculated one is a new version of this file.

versions:
  - from: 2018-05-01
    source: Schedule A
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 11.25
          components: {availability: 6.85, metering: 1.08, meter_reading: 0.68, billing: 1.85, information: 0.79}
      - kind: energy
        code: energy
        description: Commodity charge
        rate:
          total: 0.11038
          components:
            distribution_delivery: 0.03183
            transmission_delivery: 0.00032
            energy: 0.03602
            demand: 0.03117
            transmission: 0.01104
      - use: adjustments
