# Thresholds of the clauses that the business plans share, on E-47 at 100 kW for 720 hours.

# 100 kW and 75 kvar are 125 kVA.
- name: a power factor of 80% is billed as 85% of kVA and kVAh
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes: {power_factor_adjustment: true}
  load:
    - {kw: 100, kvar: 75}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 416.50  # 0.85 x 125 x 3.92
        energy: 7313.40  # 0.85 x 125 x 720 x 0.0956
      total: 7770.29

- name: a leading power factor counts too
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes: {power_factor_adjustment: true}
  load:
    - {kw: 100, kvar: -75}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 416.50  # 0.85 x 125 x 3.92
        energy: 7313.40  # 0.85 x 125 x 720 x 0.0956
      total: 7770.29

# 100 kW and 61.9 kvar are 117.61 kVA: 85.03%.
- name: a power factor just above 85% is not adjusted
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes: {power_factor_adjustment: true}
  load:
    - {kw: 100, kvar: 61.9}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 392.00  # 100 x 3.92
        energy: 6883.20  # 72000 x 0.0956
      total: 7315.59

- name: a low power factor on an account that is not marked
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 100, kvar: 75}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 392.00  # 100 x 3.92
        energy: 6883.20  # 72000 x 0.0956
      total: 7315.59

# 100 kW and 240 kvar are 260 kVA. The kVAh of the cycle are 72,040.
- name: a low power factor in one window raises demand alone
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes: {power_factor_adjustment: true}
  load:
    - {kw: 100, kvar: 0}
    - {kvar: 240, from: 2024-09-03T10:00, until: 2024-09-03T10:15}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 866.32  # 0.85 x 260 x 3.92
        energy: 6883.20  # 72000 x 0.0956
      total: 7789.91

- name: a phase imbalance of exactly 5%
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 100}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 5}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 392.00  # 100 x 3.92
        energy: 6883.20  # 72000 x 0.0956
      total: 7315.59

- name: a phase imbalance of 5.1%
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  load:
    - {kw: 100}
  events:
    - {type: measurement, name: phase_imbalance_percent, on: 2024-09-10, value: 5.1}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 392.00  # 100 x 3.92
        energy: 6883.20  # 72000 x 0.0956
        phase_imbalance: 373.10  # 7315.59 x 0.051
      total: 7688.69

- name: a contract minimum that the bill just reaches
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes: {contract_minimum: 7315.59}
  load:
    - {kw: 100}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 392.00  # 100 x 3.92
        energy: 6883.20  # 72000 x 0.0956
      total: 7315.59

- name: a contract minimum one cent above the bill
  tariff: srp/E-47
  from: 2024-09-01
  until: 2024-10-01
  attributes: {contract_minimum: 7315.60}
  load:
    - {kw: 100}
  bills:
    2024-09-01:
      lines:
        service: 40.39
        demand: 392.00  # 100 x 3.92
        energy: 6883.20  # 72000 x 0.0956
        minimum: 0.01  # 7315.60 - 7315.59
      total: 7315.60
