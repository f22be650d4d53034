id: ssvec/RPS
name: Residential Prepaid Service
availability: {customers: [residential], generation: forbidden}
interpretations:
  - The daily REST cap is the printed $0.065, although the book's formula gives $0.066.

versions:
  - from: 2017-11-01
    source: Schedule RPS
    prepaid: {}
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        per: day
        rate:
          total: 0.591781
          components: {metering: 0.150247, meter_reading: 0.016110, billing: 0.202521, access: 0.222903}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.113581
          components: {power_supply: 0.071165, access: 0.042416}
      - {use: rest, per: day, cap: 0.065}
      - use: adjustments
