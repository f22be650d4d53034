- name: Independence Day
  tariff: gcec/A-TOU
  from: 2024-07-01
  until: 2024-08-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 22 x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-07-01:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 68.17  # 286 x 0.23835
        energy.off_peak: 83.03  # (31 x 49 - 286) x 0.06734
      total: 166.70

- name: a holiday on a Sunday is not moved
  tariff: gcec/A-TOU
  from: 2021-07-01
  until: 2021-08-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 22 x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2021-07-01:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 68.17  # 286 x 0.23835
        energy.off_peak: 83.03  # (31 x 49 - 286) x 0.06734
      total: 166.70

- name: Memorial Day
  tariff: gcec/A-TOU
  from: 2024-05-01
  until: 2024-06-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 22 x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-05-01:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 68.17  # 286 x 0.23835
        energy.off_peak: 83.03  # (31 x 49 - 286) x 0.06734
      total: 166.70

- name: Labor Day
  tariff: gcec/A-TOU
  from: 2024-09-01
  until: 2024-10-01
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 20 x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-09-01:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 61.97  # 260 x 0.23835
        energy.off_peak: 81.48  # (30 x 49 - 260) x 0.06734
      total: 158.95

- name: summer hours start on April 1
  tariff: gcec/A-TOU
  from: 2024-03-15
  until: 2024-04-15
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 11 x 26 + 10 x 13.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-03-15:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 99.15  # 416 x 0.23835
        energy.off_peak: 74.28  # (31 x 49 - 416) x 0.06734
      total: 188.93

- name: winter hours start on November 1
  tariff: gcec/A-TOU
  from: 2024-10-15
  until: 2024-11-15
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 13 x 13 + 10 x 26.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-10-15:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 102.25  # 429 x 0.23835
        energy.off_peak: 73.40  # (31 x 49 - 429) x 0.06734
      total: 191.15

- name: Thanksgiving Day
  tariff: gcec/A-TOU
  from: 2024-11-15
  until: 2024-12-15
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 20 x 26.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-11-15:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 123.94  # 520 x 0.23835
        energy.off_peak: 63.97  # (30 x 49 - 520) x 0.06734
      total: 203.41

- name: Christmas Day and New Year's Day
  tariff: gcec/A-TOU
  from: 2024-12-15
  until: 2025-01-15
  # 49 kWh a day, of which 13 are in summer on-peak hours and 26 in winter ones.
  # On-peak, by working days: 20 x 26.
  load:
    - {kw: 1}
    - {kw: 5, hours: [6, 9]}
    - {kw: 2, hours: [13, 18]}
    - {kw: 3, hours: [18, 19]}
    - {kw: 4, hours: [19, 21]}
  bills:
    2024-12-15:
      lines:
        service: 15.50  # 12.10 + 3.40
        energy.on_peak: 123.94  # 520 x 0.23835
        energy.off_peak: 67.27  # (31 x 49 - 520) x 0.06734
      total: 206.71
