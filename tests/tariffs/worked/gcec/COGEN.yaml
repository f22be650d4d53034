- name: maintenance counts for 30 days, April among them
  tariff: gcec/C
  riders: [gcec/COGEN]
  attributes: {contract_standby_kw: 200}
  from: 2024-03-15
  until: 2024-04-15
  load: [{kw: 150}]
  events:
    - {type: adjustment, utility: gcec, name: purchased_power, from: 2024-01-01, rate: 0.0125}
    - {type: adjustment, utility: gcec, name: aepco_demand, from: 2024-01-01, rate: 9.00}
    - {type: adjustment, utility: gcec, name: swtc_demand, from: 2024-01-01, rate: 2.50}
    - {type: adjustment, utility: gcec, name: aepco_energy, from: 2024-01-01, rate: 0.03}
    - {type: episode, name: maintenance, from: "2024-03-15T00:00:00-07:00", until: "2024-04-15T00:00:00-07:00"}
  bills:
    2024-03-15:
      lines:
        service: 62.50
        energy: 363.60  # (111600 - 108000) x 0.10100
        standby.capacity: 2300.00  # 200 x (9.00 + 2.50)
        standby.energy: 7021.08  # 30 x 24 x 150 x (0.03501 + 0.03)
        purchased_power: 1395.00  # 111600 x 0.0125
      total: 11142.18

- name: the contract's distribution rates
  tariff: gcec/CP
  riders: [gcec/COGEN]
  attributes:
    contract_service_charge: 500
    contract_demand_rate: 6.25
    contract_energy_rate: 0.055
    contract_standby_kw: 200
    distribution_demand_rate: 2
    distribution_energy_rate: 0.01
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 2500}]
  events:
    - {type: adjustment, utility: gcec, name: aepco_demand, from: 2024-01-01, rate: 9.00}
    - {type: adjustment, utility: gcec, name: swtc_demand, from: 2024-01-01, rate: 2.50}
    - {type: adjustment, utility: gcec, name: aepco_energy, from: 2024-01-01, rate: 0.03}
    - {type: measurement, name: standby_kw, on: 2024-06-10, value: 150}
    - {type: measurement, name: standby_kwh, on: 2024-06-10, value: 9000}
  bills:
    2024-06-01:
      lines:
        service: 500.00
        demand: 14687.50  # (2500 - 150) x 6.25
        energy: 98505.00  # (1800000 - 9000) x 0.055
        standby.capacity: 2700.00  # 200 x (2 + 9.00 + 2.50)
        standby.energy: 360.00  # 9000 x (0.01 + 0.03)
      total: 116752.50
