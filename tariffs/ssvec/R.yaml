id: ssvec/R
name: Residential Service
availability: {customers: [residential]}
attributes:
  rest_class: {default: residential}

versions:
  - from: 2017-11-01
    source: Schedule R
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 18.00
          components: {metering: 4.57, meter_reading: 0.49, billing: 6.16, access: 6.78}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.113581
          components: {power_supply: 0.071165, access: 0.042416}
      - use: contract_minimum
      - use: rest
      - use: adjustments
