- name: one of each cooperative-provided light
  tariff: ssvec/S
  attributes:
    fixtures:
      hps_70: 1
      hps_100_single_wood: 1
      hps_100_single_steel: 1
      hps_100_double_wood: 1
      hps_100_double_steel: 1
      led_35_75_single_wood: 1
      led_35_75_single_steel: 1
      led_35_75_double_wood: 1
      led_35_75_double_steel: 1
      hps_150_single_wood: 1
      hps_150_single_steel: 1
      hps_150_double_wood: 1
      hps_150_double_steel: 1
      led_76_125_single_wood: 1
      led_76_125_single_steel: 1
      led_76_125_double_wood: 1
      led_76_125_double_steel: 1
      hps_250_single_wood: 1
      hps_250_single_steel: 1
      hps_250_double_wood: 1
      hps_250_double_steel: 1
      led_126_175_single_wood: 1
      led_126_175_single_steel: 1
      led_126_175_double_wood: 1
      led_126_175_double_steel: 1
      led_176_225_single_wood: 1
      led_176_225_single_steel: 1
      led_176_225_double_wood: 1
      led_176_225_double_steel: 1
  from: 2024-06-01
  until: 2024-07-01
  bills:
    2024-06-01:
      lines:
        lighting.hps_70: 13.16
        lighting.hps_100_single_wood: 11.88
        lighting.hps_100_single_steel: 17.06
        lighting.hps_100_double_wood: 21.93
        lighting.hps_100_double_steel: 24.43
        lighting.led_35_75_single_wood: 11.88
        lighting.led_35_75_single_steel: 17.06
        lighting.led_35_75_double_wood: 21.93
        lighting.led_35_75_double_steel: 24.43
        lighting.hps_150_single_wood: 15.56
        lighting.hps_150_single_steel: 18.80
        lighting.hps_150_double_wood: 29.21
        lighting.hps_150_double_steel: 31.92
        lighting.led_76_125_single_wood: 15.56
        lighting.led_76_125_single_steel: 18.80
        lighting.led_76_125_double_wood: 29.21
        lighting.led_76_125_double_steel: 31.92
        lighting.hps_250_single_wood: 21.68
        lighting.hps_250_single_steel: 24.65
        lighting.hps_250_double_wood: 41.32
        lighting.hps_250_double_steel: 43.48
        lighting.led_126_175_single_wood: 21.68
        lighting.led_126_175_single_steel: 24.65
        lighting.led_126_175_double_wood: 41.32
        lighting.led_126_175_double_steel: 43.48
        lighting.led_176_225_single_wood: 24.20
        lighting.led_176_225_single_steel: 27.17
        lighting.led_176_225_double_wood: 46.36
        lighting.led_176_225_double_steel: 48.52
      total: 763.25

- name: one of each customer-provided light
  tariff: ssvec/S
  attributes:
    fixtures:
      customer_hps_100_single_wood: 1
      customer_hps_100_single_steel: 1
      customer_hps_100_double_wood: 1
      customer_hps_100_double_steel: 1
      customer_led_35_75_single_wood: 1
      customer_led_35_75_single_steel: 1
      customer_led_35_75_double_wood: 1
      customer_led_35_75_double_steel: 1
      customer_hps_150_single_wood: 1
      customer_hps_150_single_steel: 1
      customer_hps_150_double_wood: 1
      customer_hps_150_double_steel: 1
      customer_led_76_125_single_wood: 1
      customer_led_76_125_single_steel: 1
      customer_led_76_125_double_wood: 1
      customer_led_76_125_double_steel: 1
      customer_hps_250_single_wood: 1
      customer_hps_250_single_steel: 1
      customer_hps_250_double_wood: 1
      customer_hps_250_double_steel: 1
      customer_led_126_175_single_wood: 1
      customer_led_126_175_single_steel: 1
      customer_led_126_175_double_wood: 1
      customer_led_126_175_double_steel: 1
      customer_led_176_225_single_wood: 1
      customer_led_176_225_single_steel: 1
      customer_led_176_225_double_wood: 1
      customer_led_176_225_double_steel: 1
  from: 2024-06-01
  until: 2024-07-01
  bills:
    2024-06-01:
      lines:
        lighting.customer_hps_100_single_wood: 9.10
        lighting.customer_hps_100_single_steel: 10.80
        lighting.customer_hps_100_double_wood: 17.45
        lighting.customer_hps_100_double_steel: 18.54
        lighting.customer_led_35_75_single_wood: 9.10
        lighting.customer_led_35_75_single_steel: 10.80
        lighting.customer_led_35_75_double_wood: 17.45
        lighting.customer_led_35_75_double_steel: 18.54
        lighting.customer_hps_150_single_wood: 12.16
        lighting.customer_hps_150_single_steel: 13.86
        lighting.customer_hps_150_double_wood: 23.18
        lighting.customer_hps_150_double_steel: 24.47
        lighting.customer_led_76_125_single_wood: 12.16
        lighting.customer_led_76_125_single_steel: 13.86
        lighting.customer_led_76_125_double_wood: 23.18
        lighting.customer_led_76_125_double_steel: 24.47
        lighting.customer_hps_250_single_wood: 17.69
        lighting.customer_hps_250_single_steel: 19.18
        lighting.customer_hps_250_double_wood: 34.34
        lighting.customer_hps_250_double_steel: 34.96
        lighting.customer_led_126_175_single_wood: 17.69
        lighting.customer_led_126_175_single_steel: 19.18
        lighting.customer_led_126_175_double_wood: 34.34
        lighting.customer_led_126_175_double_steel: 34.96
        lighting.customer_led_176_225_single_wood: 19.88
        lighting.customer_led_176_225_single_steel: 21.37
        lighting.customer_led_176_225_double_wood: 38.72
        lighting.customer_led_176_225_double_steel: 39.34
      total: 590.77
