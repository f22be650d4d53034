# Energy is worked as (days x kWh a day in the period) x price.

# Saturday's off-peak quarter hour is a 30-minute demand of (18000 + 2000) / 2 = 10000 kW.
- name: summer
  tariff: srp/E-66
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 2000}
    - {kw: 4000, hours: [6, 12]}
    - {kw: 8000, hours: [12, 17]}
    - {kw: 6000, hours: [17, 19]}
    - {kw: 18000, from: 2024-09-07T02:00, until: 2024-09-07T02:15}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 55360.00  # 8000 x 6.92
        energy.on_peak: 76658.40  # (21 x 36000) x 0.1014
        energy.shoulder_peak: 59329.20  # (21 x 28000) x 0.1009
        energy.weekend_on_peak: 20055.60  # (9 x 36000) x 0.0619
        energy.weekend_shoulder_peak: 15598.80  # (9 x 28000) x 0.0619
        energy.off_peak: 58265.60  # (29 x 34000 + 1 x 38000) x 0.0569
      total: 301761.77

- name: summer peak
  tariff: srp/E-66
  from: 2024-07-01
  until: 2024-08-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 2000}
    - {kw: 4000, hours: [6, 12]}
    - {kw: 8000, hours: [12, 17]}
    - {kw: 6000, hours: [17, 19]}
    - {kw: 18000, from: 2024-07-06T02:00, until: 2024-07-06T02:15}
  bills:
    2024-07-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 118640.00  # 8000 x 14.83
        energy.on_peak: 119563.20  # (23 x 36000) x 0.1444
        energy.shoulder_peak: 79662.80  # (23 x 28000) x 0.1237
        energy.weekend_on_peak: 18576.00  # (8 x 36000) x 0.0645
        energy.weekend_shoulder_peak: 14448.00  # (8 x 28000) x 0.0645
        energy.off_peak: 62633.60  # (30 x 34000 + 1 x 38000) x 0.0592
      total: 430017.77

- name: winter, with three meters
  tariff: srp/E-66
  from: 2024-12-15
  until: 2025-01-15
  attributes: {facilities_charge: 12000.00, billing_meters: 3}
  load:
    - {kw: 2000}
    - {kw: 4000, hours: [6, 12]}
    - {kw: 8000, hours: [12, 17]}
    - {kw: 6000, hours: [17, 19]}
    - {kw: 18000, from: 2024-12-21T02:00, until: 2024-12-21T02:15}
  bills:
    2024-12-15:
      lines:
        service: 4494.17
        meter: 414.84  # 2 x 207.42
        facilities: 12000.00
        demand: 12040.00  # 4000 x 3.01
        energy.on_peak: 21036.40  # (22 x 14000) x 0.0683
        energy.off_peak: 162399.60  # (22 x 84000 + 8 x 98000 + 1 x 102000) x 0.0594
      total: 212385.01

- name: a weekend peak is on-peak demand
  tariff: srp/E-66
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00}
  load:
    - {kw: 7000}
    - {kw: 9000, from: 2024-09-07T15:00, until: 2024-09-07T15:30}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 62280.00  # 9000 x 6.92
        energy.on_peak: 74529.00  # (21 x 35000) x 0.1014
        energy.shoulder_peak: 103826.10  # (21 x 49000) x 0.1009
        energy.weekend_on_peak: 19560.40  # (8 x 35000 + 1 x 36000) x 0.0619
        energy.weekend_shoulder_peak: 27297.90  # (9 x 49000) x 0.0619
        energy.off_peak: 143388.00  # (30 x 84000) x 0.0569
      total: 447375.57

# The credits are these cases' own: the book leaves them to a contract.
- name: credit up to the contract kW on-peak, and for exactly 5,000 kW at shoulder-peak
  tariff: srp/E-66
  from: 2024-09-01
  until: 2024-10-01
  attributes:
    facilities_charge: 12000.00
    interruptible_kw: 6000
    firm_kw: 2000
    on_peak_credit: 3.00
    shoulder_peak_credit: 1.00
  load:
    - {kw: 7000}
    - {kw: 9000, hours: [14, 19]}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 62280.00  # 9000 x 6.92
        energy.on_peak: 95823.00  # (21 x 45000) x 0.1014
        energy.shoulder_peak: 103826.10  # (21 x 49000) x 0.1009
        energy.weekend_on_peak: 25069.50  # (9 x 45000) x 0.0619
        energy.weekend_shoulder_peak: 27297.90  # (9 x 49000) x 0.0619
        energy.off_peak: 143388.00  # (30 x 84000) x 0.0569
        interruptible_credit.on_peak: -18000.00  # 6000 x -3.00
        interruptible_credit.shoulder_peak: -5000.00  # (7000 - 2000) x -1.00
      total: 451178.67

- name: no credit when shoulder-peak has 4,999 kW to interrupt
  tariff: srp/E-66
  from: 2024-09-01
  until: 2024-10-01
  attributes:
    facilities_charge: 12000.00
    interruptible_kw: 6000
    firm_kw: 2000
    on_peak_credit: 3.00
    shoulder_peak_credit: 1.00
  load:
    - {kw: 6999}
    - {kw: 9000, hours: [14, 19]}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 62280.00  # 9000 x 6.92
        energy.on_peak: 95823.00  # (21 x 45000) x 0.1014
        energy.shoulder_peak: 103811.27  # (21 x 48993) x 0.1009
        energy.weekend_on_peak: 25069.50  # (9 x 45000) x 0.0619
        energy.weekend_shoulder_peak: 27294.00  # (9 x 48993) x 0.0619
        energy.off_peak: 143367.52  # (30 x 83988) x 0.0569
      total: 474139.46

- name: winter credit is on-peak only
  tariff: srp/E-66
  from: 2024-12-15
  until: 2025-01-15
  attributes:
    facilities_charge: 12000.00
    interruptible_kw: 6000
    firm_kw: 2000
    on_peak_credit: 3.00
    shoulder_peak_credit: 1.00
  load:
    - {kw: 7500}
  bills:
    2024-12-15:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 22575.00  # 7500 x 3.01
        energy.on_peak: 45078.00  # (22 x 30000) x 0.0683
        energy.off_peak: 292248.00  # (22 x 150000 + 9 x 180000) x 0.0594
        interruptible_credit.on_peak: -16500.00  # (7500 - 2000) x -3.00
      total: 359895.17

- name: the credit stops at the minimum bill
  tariff: srp/E-66
  from: 2024-12-15
  until: 2025-01-15
  attributes:
    facilities_charge: 12000.00
    interruptible_kw: 6000
    firm_kw: 2000
    on_peak_credit: 5.00
    shoulder_peak_credit: 1.00
  load:
    - {kw: 8000, from: 2024-12-17T06:00, until: 2024-12-17T06:30}
  bills:
    2024-12-15:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 24080.00  # 8000 x 3.01
        energy.on_peak: 273.20  # (1 x 4000) x 0.0683
        interruptible_credit.on_peak: -30000.00  # 6000 x -5.00
        minimum: 5646.80  # 4494.17 + 12000.00 - 10847.37
      total: 16494.17

# A power factor of 80% raises 1,000 kW and 720,000 kWh by 0.85 / 0.80 = 1.0625.
- name: every adjustment at once
  tariff: srp/E-66
  from: 2024-09-01
  until: 2024-10-01
  attributes: {facilities_charge: 12000.00, power_factor_adjustment: true, aggregation_discount: true}
  load:
    - {kw: 1000, kvar: 750}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 8}
    - {type: adjustment, utility: srp, name: tax, from: 2024-01-01, rate: 0.063}
  bills:
    2024-09-01:
      lines:
        service: 4494.17
        facilities: 12000.00
        demand: 7352.50  # 1062.5 x 6.92
        energy.on_peak: 11312.44  # (21 x 5000) x 1.0625 x 0.1014
        energy.shoulder_peak: 15759.32  # (21 x 7000) x 1.0625 x 0.1009
        energy.weekend_on_peak: 2959.59  # (9 x 5000) x 1.0625 x 0.0619
        energy.weekend_shoulder_peak: 4143.43  # (9 x 7000) x 1.0625 x 0.0619
        energy.off_peak: 21764.25  # (30 x 12000) x 1.0625 x 0.0569
        aggregation_discount: -229.50  # 765000 x -0.0003
        phase_imbalance: 6364.50  # 79556.20 x 0.08
        tax: 5413.00  # 85920.70 x 0.063
      total: 91333.70
