- name: a low power factor without the election
  tariff: gcec/CP
  attributes: {contract_service_charge: 500, contract_demand_rate: 6.25, contract_energy_rate: 0.055}
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 2400, kvar: 1800}]
  bills:
    2024-06-01:
      lines:
        service: 500.00
        demand: 15000.00  # 2400 x 6.25
        energy: 95040.00  # 1728000 x 0.055
      total: 110540.00

- name: a power factor of 80%
  tariff: gcec/CP
  attributes:
    contract_service_charge: 500
    contract_demand_rate: 6.25
    contract_energy_rate: 0.055
    power_factor_adjustment: true
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 2400, kvar: 1800}]
  bills:
    2024-06-01:
      lines:
        service: 500.00
        demand: 17812.50  # 2400 x 0.95 / 0.80 x 6.25
        energy: 95040.00  # 1728000 x 0.055
      total: 113352.50

- name: a power factor of 96%, under the contract minimum
  tariff: gcec/CP
  attributes:
    contract_service_charge: 500
    contract_demand_rate: 6.25
    contract_energy_rate: 0.055
    power_factor_adjustment: true
    contract_minimum: 120000
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 2400, kvar: 700}]
  bills:
    2024-06-01:
      lines:
        service: 500.00
        demand: 15000.00  # 2400 x 6.25
        energy: 95040.00  # 1728000 x 0.055
        minimum: 9460.00  # 120000 - 110540.00
      total: 120000.00
