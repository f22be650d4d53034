id: ssvec/S
name: Street Lighting
metered: false
availability: {customers: [lighting], condition: a contract with a public body or a community}
interpretations:
  - >-
    The book gives no kWh for a light. Purchased power, REST and DSM are charged on lighting_kwh, and add nothing
    until the account gives it.

versions:
  - from: 2017-11-01
    source: Schedule S
    charges:
      - use: lighting_energy
      - kind: fixtures
        code: lighting
        description: Street lights
        attribute: fixtures
        items:
          hps_70:
            description: 70 W HPS, cooperative-provided
            rate: {total: 13.16, components: {power_supply: 1.50, access: 11.66}}
          hps_100_single_wood:
            description: 100 W HPS, single, wood pole, cooperative-provided
            rate: {total: 11.88, components: {power_supply: 2.16, access: 9.72}}
          hps_100_single_steel:
            description: 100 W HPS, single, steel pole, cooperative-provided
            rate: {total: 17.06, components: {power_supply: 2.16, access: 14.90}}
          hps_100_double_wood:
            description: 100 W HPS, double, wood pole, cooperative-provided
            rate: {total: 21.93, components: {power_supply: 4.32, access: 17.61}}
          hps_100_double_steel:
            description: 100 W HPS, double, steel pole, cooperative-provided
            rate: {total: 24.43, components: {power_supply: 4.32, access: 20.11}}
          led_35_75_single_wood:
            description: 35 to 75 W LED, single, wood pole, cooperative-provided
            rate: {total: 11.88, components: {power_supply: 1.50, access: 10.38}}
          led_35_75_single_steel:
            description: 35 to 75 W LED, single, steel pole, cooperative-provided
            rate: {total: 17.06, components: {power_supply: 1.50, access: 15.56}}
          led_35_75_double_wood:
            description: 35 to 75 W LED, double, wood pole, cooperative-provided
            rate: {total: 21.93, components: {power_supply: 3.00, access: 18.93}}
          led_35_75_double_steel:
            description: 35 to 75 W LED, double, steel pole, cooperative-provided
            rate: {total: 24.43, components: {power_supply: 3.00, access: 21.43}}
          hps_150_single_wood:
            description: 150 W HPS, single, wood pole, cooperative-provided
            rate: {total: 15.56, components: {power_supply: 3.24, access: 12.32}}
          hps_150_single_steel:
            description: 150 W HPS, single, steel pole, cooperative-provided
            rate: {total: 18.80, components: {power_supply: 3.24, access: 15.56}}
          hps_150_double_wood:
            description: 150 W HPS, double, wood pole, cooperative-provided
            rate: {total: 29.21, components: {power_supply: 6.48, access: 22.73}}
          hps_150_double_steel:
            description: 150 W HPS, double, steel pole, cooperative-provided
            rate: {total: 31.92, components: {power_supply: 6.48, access: 25.44}}
          led_76_125_single_wood:
            description: 76 to 125 W LED, single, wood pole, cooperative-provided
            rate: {total: 15.56, components: {power_supply: 2.52, access: 13.04}}
          led_76_125_single_steel:
            description: 76 to 125 W LED, single, steel pole, cooperative-provided
            rate: {total: 18.80, components: {power_supply: 2.52, access: 16.28}}
          led_76_125_double_wood:
            description: 76 to 125 W LED, double, wood pole, cooperative-provided
            rate: {total: 29.21, components: {power_supply: 5.04, access: 24.17}}
          led_76_125_double_steel:
            description: 76 to 125 W LED, double, steel pole, cooperative-provided
            rate: {total: 31.92, components: {power_supply: 5.04, access: 26.88}}
          hps_250_single_wood:
            description: 250 W HPS, single, wood pole, cooperative-provided
            rate: {total: 21.68, components: {power_supply: 5.40, access: 16.28}}
          hps_250_single_steel:
            description: 250 W HPS, single, steel pole, cooperative-provided
            rate: {total: 24.65, components: {power_supply: 5.40, access: 19.25}}
          hps_250_double_wood:
            description: 250 W HPS, double, wood pole, cooperative-provided
            rate: {total: 41.32, components: {power_supply: 10.80, access: 30.52}}
          hps_250_double_steel:
            description: 250 W HPS, double, steel pole, cooperative-provided
            rate: {total: 43.48, components: {power_supply: 10.80, access: 32.68}}
          led_126_175_single_wood:
            description: 126 to 175 W LED, single, wood pole, cooperative-provided
            rate: {total: 21.68, components: {power_supply: 3.48, access: 18.20}}
          led_126_175_single_steel:
            description: 126 to 175 W LED, single, steel pole, cooperative-provided
            rate: {total: 24.65, components: {power_supply: 3.48, access: 21.17}}
          led_126_175_double_wood:
            description: 126 to 175 W LED, double, wood pole, cooperative-provided
            rate: {total: 41.32, components: {power_supply: 6.96, access: 34.36}}
          led_126_175_double_steel:
            description: 126 to 175 W LED, double, steel pole, cooperative-provided
            rate: {total: 43.48, components: {power_supply: 6.96, access: 36.52}}
          led_176_225_single_wood:
            description: 176 to 225 W LED, single, wood pole, cooperative-provided
            rate: {total: 24.20, components: {power_supply: 4.50, access: 19.70}}
          led_176_225_single_steel:
            description: 176 to 225 W LED, single, steel pole, cooperative-provided
            rate: {total: 27.17, components: {power_supply: 4.50, access: 22.67}}
          led_176_225_double_wood:
            description: 176 to 225 W LED, double, wood pole, cooperative-provided
            rate: {total: 46.36, components: {power_supply: 9.00, access: 37.36}}
          led_176_225_double_steel:
            description: 176 to 225 W LED, double, steel pole, cooperative-provided
            rate: {total: 48.52, components: {power_supply: 9.00, access: 39.52}}
          customer_hps_100_single_wood:
            description: 100 W HPS, single, wood pole, customer-provided
            rate: {total: 9.10, components: {power_supply: 2.16, access: 6.94}}
          customer_hps_100_single_steel:
            description: 100 W HPS, single, steel pole, customer-provided
            rate: {total: 10.80, components: {power_supply: 2.16, access: 8.64}}
          customer_hps_100_double_wood:
            description: 100 W HPS, double, wood pole, customer-provided
            rate: {total: 17.45, components: {power_supply: 4.32, access: 13.13}}
          customer_hps_100_double_steel:
            description: 100 W HPS, double, steel pole, customer-provided
            rate: {total: 18.54, components: {power_supply: 4.32, access: 14.22}}
          customer_led_35_75_single_wood:
            description: 35 to 75 W LED, single, wood pole, customer-provided
            rate: {total: 9.10, components: {power_supply: 1.50, access: 7.60}}
          customer_led_35_75_single_steel:
            description: 35 to 75 W LED, single, steel pole, customer-provided
            rate: {total: 10.80, components: {power_supply: 1.50, access: 9.30}}
          customer_led_35_75_double_wood:
            description: 35 to 75 W LED, double, wood pole, customer-provided
            rate: {total: 17.45, components: {power_supply: 3.00, access: 14.45}}
          customer_led_35_75_double_steel:
            description: 35 to 75 W LED, double, steel pole, customer-provided
            rate: {total: 18.54, components: {power_supply: 3.00, access: 15.54}}
          customer_hps_150_single_wood:
            description: 150 W HPS, single, wood pole, customer-provided
            rate: {total: 12.16, components: {power_supply: 3.24, access: 8.92}}
          customer_hps_150_single_steel:
            description: 150 W HPS, single, steel pole, customer-provided
            rate: {total: 13.86, components: {power_supply: 3.24, access: 10.62}}
          customer_hps_150_double_wood:
            description: 150 W HPS, double, wood pole, customer-provided
            rate: {total: 23.18, components: {power_supply: 6.48, access: 16.70}}
          customer_hps_150_double_steel:
            description: 150 W HPS, double, steel pole, customer-provided
            rate: {total: 24.47, components: {power_supply: 6.48, access: 17.99}}
          customer_led_76_125_single_wood:
            description: 76 to 125 W LED, single, wood pole, customer-provided
            rate: {total: 12.16, components: {power_supply: 2.52, access: 9.64}}
          customer_led_76_125_single_steel:
            description: 76 to 125 W LED, single, steel pole, customer-provided
            rate: {total: 13.86, components: {power_supply: 2.52, access: 11.34}}
          customer_led_76_125_double_wood:
            description: 76 to 125 W LED, double, wood pole, customer-provided
            rate: {total: 23.18, components: {power_supply: 5.04, access: 18.14}}
          customer_led_76_125_double_steel:
            description: 76 to 125 W LED, double, steel pole, customer-provided
            rate: {total: 24.47, components: {power_supply: 5.04, access: 19.43}}
          customer_hps_250_single_wood:
            description: 250 W HPS, single, wood pole, customer-provided
            rate: {total: 17.69, components: {power_supply: 5.40, access: 12.29}}
          customer_hps_250_single_steel:
            description: 250 W HPS, single, steel pole, customer-provided
            rate: {total: 19.18, components: {power_supply: 5.40, access: 13.78}}
          customer_hps_250_double_wood:
            description: 250 W HPS, double, wood pole, customer-provided
            rate: {total: 34.34, components: {power_supply: 10.80, access: 23.54}}
          customer_hps_250_double_steel:
            description: 250 W HPS, double, steel pole, customer-provided
            rate: {total: 34.96, components: {power_supply: 10.80, access: 24.16}}
          customer_led_126_175_single_wood:
            description: 126 to 175 W LED, single, wood pole, customer-provided
            rate: {total: 17.69, components: {power_supply: 3.48, access: 14.21}}
          customer_led_126_175_single_steel:
            description: 126 to 175 W LED, single, steel pole, customer-provided
            rate: {total: 19.18, components: {power_supply: 3.48, access: 15.70}}
          customer_led_126_175_double_wood:
            description: 126 to 175 W LED, double, wood pole, customer-provided
            rate: {total: 34.34, components: {power_supply: 6.96, access: 27.38}}
          customer_led_126_175_double_steel:
            description: 126 to 175 W LED, double, steel pole, customer-provided
            rate: {total: 34.96, components: {power_supply: 6.96, access: 28.00}}
          customer_led_176_225_single_wood:
            description: 176 to 225 W LED, single, wood pole, customer-provided
            rate: {total: 19.88, components: {power_supply: 4.50, access: 15.38}}
          customer_led_176_225_single_steel:
            description: 176 to 225 W LED, single, steel pole, customer-provided
            rate: {total: 21.37, components: {power_supply: 4.50, access: 16.87}}
          customer_led_176_225_double_wood:
            description: 176 to 225 W LED, double, wood pole, customer-provided
            rate: {total: 38.72, components: {power_supply: 9.00, access: 29.72}}
          customer_led_176_225_double_steel:
            description: 176 to 225 W LED, double, steel pole, customer-provided
            rate: {total: 39.34, components: {power_supply: 9.00, access: 30.34}}
      - use: rest
      - use: adjustments
