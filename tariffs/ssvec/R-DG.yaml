id: ssvec/R-DG
name: Residential Service with Distributed Generation after November 17, 2017
availability: {customers: [residential], generation: required}
attributes:
  rest_class: {default: residential}
interpretations:
  - Schedule REST does not list R-DG, which takes the residential cap.
  - Exported energy is credited by the rider ssvec/DG, which the account lists.

versions:
  - from: 2017-11-01
    source: Schedule R-DG
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 20.00
          components: {metering: 4.57, meter_reading: 0.49, billing: 6.16, access: 8.78}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.104420
          components: {power_supply: 0.071165, access: 0.033255}
      - use: contract_minimum
      - use: rest
      - use: adjustments
