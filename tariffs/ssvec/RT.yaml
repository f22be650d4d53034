id: ssvec/RT
name: Residential Time-of-Use Service
availability: {customers: [residential]}
attributes:
  rest_class: {default: residential}
interpretations:
  - There are no holidays, and Saturday has on-peak hours.

versions:
  - from: 2017-11-01
    source: Schedule RT
    calendar: time_of_use
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 19.50
          components: {metering: 4.57, meter_reading: 0.49, billing: 6.16, access: 8.28}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate:
          total: 0.214903
          components: {power_supply: 0.173210, access: 0.041693}
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate:
          total: 0.078273
          components: {power_supply: 0.036580, access: 0.041693}
      - use: contract_minimum
      - use: rest
      - use: adjustments
