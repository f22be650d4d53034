- name: every item
  tariff: ssvec/SL
  attributes: {fixtures: {led_35_75: 2, hps_100: 1, lp_35: 3, pole: 4}}
  from: 2024-06-01
  until: 2024-07-01
  bills:
    2024-06-01:
      lines:
        lighting.led_35_75: 23.48  # 2 x 11.74
        lighting.hps_100: 11.74
        lighting.lp_35: 31.44  # 3 x 10.48
        lighting.pole: 8.60  # 4 x 2.15
      total: 75.26

- name: adjustments on the lights' energy
  tariff: ssvec/SL
  attributes: {fixtures: {hps_100: 1}, lighting_kwh: 40}
  from: 2024-06-01
  until: 2024-07-01
  events:
    - {type: adjustment, utility: ssvec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
  bills:
    2024-06-01:
      lines:
        lighting.hps_100: 11.74
        rest: 0.40  # 40 x 0.00988
        dsm: 0.01  # 40 x 0.00027
        purchased_power: 0.50  # 40 x 0.0125
      total: 12.65
