- name: contract prices
  tariff: ssvec/CP
  attributes:
    contract_service_charge: 500
    contract_demand_rate: 6.25
    contract_energy_rate: 0.055
    contract_other_charges: 120
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 1200, kvar: 900}]
  bills:
    2024-06-01:
      lines:
        service: 500.00
        demand: 9375.00  # 1500 x 6.25
        energy: 47520.00  # 864000 x 0.055
        other: 120.00
        rest: 45.00
        dsm: 233.28  # 864000 x 0.00027
      total: 57793.28

- name: the contract's capacity and minimum
  tariff: ssvec/CP
  attributes:
    contract_service_charge: 500
    contract_demand_rate: 6.25
    contract_energy_rate: 0.055
    contract_kva: 1000
    contract_minimum: 9000
  from: 2024-06-01
  until: 2024-07-01
  load: [{kw: 10, kvar: 0}]
  bills:
    2024-06-01:
      lines:
        service: 500.00
        demand: 6250.00  # 1000 x 6.25
        energy: 396.00  # 7200 x 0.055
        minimum: 1854.00  # 9000 - 7146.00
        rest: 45.00
        dsm: 1.94  # 7200 x 0.00027
      total: 9046.94
