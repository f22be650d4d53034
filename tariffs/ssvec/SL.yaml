id: ssvec/SL
name: Security Lighting
metered: false
availability: {customers: [lighting]}
interpretations:
  - >-
    The book gives no kWh for a light. Purchased power, REST and DSM are charged on lighting_kwh, and add nothing
    until the account gives it.

versions:
  - from: 2017-11-01
    source: Schedule SL
    charges:
      - use: lighting_energy
      - kind: fixtures
        code: lighting
        description: Security lights
        attribute: fixtures
        items:
          led_35_75:
            description: 35 to 75 W LED on an existing pole
            rate: {total: 11.74, components: {power_supply: 1.50, access: 10.24}}
          hps_100:
            description: 100 W HPS on an existing pole
            rate: {total: 11.74, components: {power_supply: 2.16, access: 9.58}}
          lp_35:
            description: 35 W low pressure on an existing pole
            rate: {total: 10.48, components: {power_supply: 0.90, access: 9.58}}
          pole:
            description: Additional pole
            rate: {total: 2.15, components: {access: 2.15}}
      - kind: fees
        code: fee
        description: Security light charges
        items:
          early_termination: {description: Security light contract ended within three years}
      - use: rest
      - use: adjustments
