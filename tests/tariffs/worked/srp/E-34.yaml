# The service charge of $30 is this case's own: the scan lacks the book's.
- name: summer
  tariff: srp/E-34
  from: 2024-09-01
  until: 2024-10-01
  attributes: {service_charge: 30}
  load:
    - {kw: 2}
  bills:
    2024-09-01:
      lines:
        service: 29.59  # 30 x 30 x 12 / 365
        energy: 185.62  # 30 x 48 x 0.1289
      total: 215.21

- name: summer peak
  tariff: srp/E-34
  from: 2024-07-01
  until: 2024-08-01
  attributes: {service_charge: 30}
  load:
    - {kw: 2}
  bills:
    2024-07-01:
      lines:
        service: 30.58  # 31 x 30 x 12 / 365
        energy: 202.37  # 31 x 48 x 0.1360
      total: 232.95

- name: winter
  tariff: srp/E-34
  from: 2024-12-15
  until: 2025-01-15
  attributes: {service_charge: 30}
  load:
    - {kw: 2}
  bills:
    2024-12-15:
      lines:
        service: 30.58  # 31 x 30 x 12 / 365
        energy: 145.23  # 31 x 48 x 0.0976
      total: 175.81
