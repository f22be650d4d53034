id: ssvec/UM
name: Unmetered Service
metered: false
availability: {customers: [business], max_kw: 1.5, condition: a constant load and the cooperative's written approval}
attributes:
  connected_kw:
    type: number
    description: The constant load, in kW
requires:
  - attributes: {connected_kw: {at_most: 1.5}}
    reason: an unmetered load may not exceed 1.5 kW
interpretations:
  - Every whole cycle has 730 hours of the connected load, whatever its length.

versions:
  - from: 2017-11-01
    source: Schedule UM
    charges:
      - kind: assumed_energy
        code: assumed_energy
        description: Energy of a 730-hour month
        kwh: {take: product, of: [730, {attribute: connected_kw}]}
      - kind: fixed
        code: service
        description: Service availability charge
        rate:
          total: 30.50
          components: {metering: 4.57, meter_reading: 0.49, billing: 6.16, access: 19.28}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.087067
          components: {power_supply: 0.071165, access: 0.015902}
      - use: rest
      - use: adjustments
