- name: no outage
  tariff: ssvec/P
  riders: [ssvec/COGEN-1]
  attributes: {contract_standby_kw: 200, supplementary_minimum_kw: 120, facilities_charge: 75}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 100, kvar: 0}]
  events:
    - {type: adjustment, utility: ssvec, name: aepco_demand, from: 2024-01-01, rate: 9.00}
    - {type: adjustment, utility: ssvec, name: swtc_demand, from: 2024-01-01, rate: 2.50}
    - {type: adjustment, utility: ssvec, name: aepco_energy, from: 2024-01-01, rate: 0.03}
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand: 960.00  # 120 x 8.00
        energy: 5257.44  # 72000 x 0.073020
        standby.capacity: 3100.00  # 200 x (4.00 + 9.00 + 2.50)
        facilities: 75.00
        rest: 150.00
        dsm: 19.44  # 72000 x 0.00027
      total: 9616.88

- name: an outage above the contract raises the capacity for good
  tariff: ssvec/P
  riders: [ssvec/COGEN-1]
  attributes: {contract_standby_kw: 200}
  from: 2024-06-01
  until: 2024-08-01
  load:
    - {kw: 100, kvar: 0}
    - {kw: 350, from: 2024-06-10, until: 2024-06-11}
  events:
    - {type: adjustment, utility: ssvec, name: aepco_demand, from: 2024-01-01, rate: 9.00}
    - {type: adjustment, utility: ssvec, name: swtc_demand, from: 2024-01-01, rate: 2.50}
    - {type: adjustment, utility: ssvec, name: aepco_energy, from: 2024-01-01, rate: 0.03}
    - {type: measurement, name: standby_kw, on: 2024-06-10, value: 250}
    - {type: measurement, name: standby_kwh, on: 2024-06-10, value: 6000}
  bills:
    2024-06-01:
      lines:
        service: 55.00
        demand: 800.00  # (350 - 250) x 8.00
        energy: 5257.44  # (78000 - 6000) x 0.073020
        standby.capacity: 3875.00  # 250 x (4.00 + 9.00 + 2.50)
        standby.energy: 280.48  # 6000 x (0.016746 + 0.03)
        rest: 150.00
        dsm: 21.06  # 78000 x 0.00027
      total: 10438.98
    2024-07-01:
      lines:
        service: 55.00
        demand: 800.00  # 100 x 8.00
        energy: 5432.69  # 74400 x 0.073020
        standby.capacity: 3875.00  # 250 x (4.00 + 9.00 + 2.50)
        rest: 150.00
        dsm: 20.09  # 74400 x 0.00027
      total: 10332.78

- name: maintenance counts up to the capacity, and not in April
  tariff: ssvec/P
  riders: [ssvec/COGEN-1]
  attributes: {contract_standby_kw: 200}
  from: 2024-03-15
  until: 2024-04-15
  load:
    - {kw: 100, kvar: 0}
    - {kw: 300, from: 2024-03-30, until: 2024-04-03}
  events:
    - {type: adjustment, utility: ssvec, name: aepco_demand, from: 2024-01-01, rate: 9.00}
    - {type: adjustment, utility: ssvec, name: swtc_demand, from: 2024-01-01, rate: 2.50}
    - {type: adjustment, utility: ssvec, name: aepco_energy, from: 2024-01-01, rate: 0.03}
    - {type: measurement, name: standby_kw, on: 2024-03-30, value: 200}
    - {type: episode, name: maintenance, from: "2024-03-30T00:00:00-07:00", until: "2024-04-03T00:00:00-07:00"}
  bills:
    2024-03-15:
      lines:
        service: 55.00
        demand: 800.00  # (300 - 200) x 8.00
        energy: 6133.68  # (93600 - 9600) x 0.073020
        standby.capacity: 3100.00  # 200 x (4.00 + 9.00 + 2.50)
        standby.energy: 448.76  # 48 x 200 x (0.016746 + 0.03)
        rest: 150.00
        dsm: 25.27  # 93600 x 0.00027
      total: 10712.71
