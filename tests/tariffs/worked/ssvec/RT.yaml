- name: July 4 and Saturdays are on-peak
  tariff: ssvec/RT
  from: 2024-07-01
  until: 2024-08-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak: 27 days from Monday to Saturday x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-07-01:
      lines:
        service: 19.50
        energy.on_peak: 75.43  # 351 x 0.214903
        energy.off_peak: 91.42  # (1519 - 351) x 0.078273
        rest: 2.00
        dsm: 0.41  # 1519 x 0.00027
      total: 188.76

- name: summer hours start on April 16
  tariff: ssvec/RT
  from: 2024-04-01
  until: 2024-05-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak: 13 winter days x 26 + 13 summer days x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-04-01:
      lines:
        service: 19.50
        energy.on_peak: 108.96  # 507 x 0.214903
        energy.off_peak: 75.38  # (1470 - 507) x 0.078273
        rest: 2.00
        dsm: 0.40  # 1470 x 0.00027
      total: 206.24

- name: winter hours start on October 16
  tariff: ssvec/RT
  from: 2024-10-01
  until: 2024-11-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak: 13 summer days x 13 + 14 winter days x 26.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-10-01:
      lines:
        service: 19.50
        energy.on_peak: 114.54  # 533 x 0.214903
        energy.off_peak: 77.18  # (1519 - 533) x 0.078273
        rest: 2.00
        dsm: 0.41  # 1519 x 0.00027
      total: 213.63

- name: January
  tariff: ssvec/RT
  from: 2024-01-01
  until: 2024-02-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak: 27 days x 26.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-01-01:
      lines:
        service: 19.50
        energy.on_peak: 150.86  # 702 x 0.214903
        energy.off_peak: 63.95  # (1519 - 702) x 0.078273
        rest: 2.00
        dsm: 0.41  # 1519 x 0.00027
      total: 236.72
