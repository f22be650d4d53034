- name: no curtailment, no credit
  tariff: srp/E-47
  riders: [srp/use-fee-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailment_option: voluntary, base_load_kw: 200, curtailment_value: 0.30}
  load: [{kw: 200}]
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 978.00  # 200 x 4.89
        energy: 16010.88  # 148800 x 0.1076
      total: 17029.27

- name: voluntary, with a rise above the base load
  tariff: srp/E-47
  riders: [srp/use-fee-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailment_option: voluntary, base_load_kw: 200, curtailment_value: 0.30}
  load:
    - {kw: 200}
    - {kw: 50, from: 2024-07-10T14:00, until: 2024-07-10T18:00}
    - {kw: 240, from: 2024-07-10T16:30, until: 2024-07-10T17:30}
  events:
    - {type: episode, name: curtailment, from: 2024-07-10T14:00:00-07:00, until: 2024-07-10T18:00:00-07:00}
    - {type: market_prices, utility: srp, name: spot, start: 2024-07-10T16:00:00-07:00, prices: [0.25, 0.40]}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 1173.60  # 240 x 4.89
        energy: 15966.76  # (148800 - 450 + 40) x 0.1076
        curtailment.credit: -135.00  # -3 x 150 x 0.30
        curtailment.penalty: 13.00  # 20 x 0.25 + 20 x 0.40; 40 kW for half of each of two hours
      total: 17058.75

- name: ended after an hour, and credited for four
  tariff: srp/E-47
  riders: [srp/use-fee-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailment_option: voluntary, base_load_kw: 200, curtailment_value: 0.30}
  load:
    - {kw: 200}
    - {kw: 50, from: 2024-07-10T14:00, until: 2024-07-10T15:00}
  events:
    - {type: episode, name: curtailment, from: 2024-07-10T14:00:00-07:00, until: 2024-07-10T15:00:00-07:00}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 978.00  # 200 x 4.89
        energy: 15994.74  # (148800 - 150) x 0.1076
        curtailment.credit: -180.00  # -4 x 150 x 0.30
      total: 16833.13

- name: mandatory, with one quarter hour missed
  tariff: srp/E-47
  riders: [srp/use-fee-interruptible]
  from: 2024-07-01
  until: 2024-08-01
  attributes: {curtailment_option: mandatory, base_load_kw: 200, curtailment_value: 0.30, committed_kw: 100}
  load:
    - {kw: 200}
    - {kw: 80, from: 2024-07-10T14:00, until: 2024-07-10T18:00}
    - {kw: 140, from: 2024-07-10T15:00, until: 2024-07-10T15:15}
  events:
    - {type: episode, name: curtailment, from: 2024-07-10T14:00:00-07:00, until: 2024-07-10T18:00:00-07:00}
  bills:
    2024-07-01:
      lines:
        service: 40.39
        demand: 978.00  # 200 x 4.89
        energy: 15960.85  # (148800 - 450 - 15) x 0.1076
        curtailment.credit: -135.00  # -3.75 x 120 x 0.30
        curtailment.penalty: 4.50  # (140 - 100) x 0.25 x 1.5 x 0.30
      total: 16848.74
