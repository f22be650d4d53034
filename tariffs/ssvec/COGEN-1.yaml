id: ssvec/COGEN-1
name: Qualified Cogeneration and Small Power Production over 100 kW
kind: rider
applies_to:
  [ssvec/GS, ssvec/GT, ssvec/P, ssvec/PT, ssvec/IP, ssvec/IS, ssvec/IL, ssvec/CD, ssvec/CBW, ssvec/CW, ssvec/CD-Large,
   ssvec/CP]
excludes: [ssvec/NM-1, ssvec/DG, ssvec/QF-1]
availability: {generation: required, condition: a qualifying facility of 100 kW or more and a contract}
attributes:
  contract_standby_kw:
    type: number
    description: The contract standby capacity, in kW
  supplementary_minimum_kw:
    type: number
    description: The minimum supplementary billing demand in the contract
    default: 0
  facilities_charge:
    type: number
    description: The charge for dedicated facilities, in dollars a month
    default: 0
  distribution_demand_rate:
    type: number
    description: The distribution part of the demand charge in a CP contract
  distribution_energy_rate:
    type: number
    description: The distribution part of the energy charge in a CP contract
interpretations:
  - >-
    The book does not give the suppliers' rates. Adjustments named aepco_demand and swtc_demand give them in dollars a
    kW, and aepco_energy in dollars a kWh.
  - The distribution charges are the Access components of the schedule's prices, or the highest of them.
  - >-
    Standby energy and demand come from the generator's own meters, as measurements named standby_kwh and standby_kw.
    A period without them had no outage. The demand includes maintenance demand.
  - >-
    Scheduled maintenance is an episode named maintenance. Its energy after 30 days, or from April to October, is
    supplementary.
  - Billing adjustments apply to standby and maintenance energy as well as to supplementary energy.

versions:
  - from: 2017-11-01
    source: Schedule COGEN-1
    charges:
      - kind: backup_supply
        code: standby
        description: Standby and maintenance power
        capacity: {attribute: contract_standby_kw}
        kw: {measurement: standby_kw, default: 0}
        kwh: {measurement: standby_kwh, default: 0}
        least_demand: {attribute: supplementary_minimum_kw}
        maintenance_episode: maintenance
        maintenance_months: [11, 12, 1, 2, 3]
        maintenance_days: 30
      - kind: backup_charge
        code: standby.capacity
        description: Reservation charge
        supply: standby
        per: kW
        rate: {take: sum, of: [{adjustment: aepco_demand}, {adjustment: swtc_demand}]}
        plus_components: [access]
        of: [demand]
        if_not_unbundled: {attribute: distribution_demand_rate}
      - kind: backup_charge
        code: standby.energy
        description: Standby and maintenance energy
        supply: standby
        per: kWh
        rate: {adjustment: aepco_energy}
        plus_components: [access]
        of: [energy]
        if_not_unbundled: {attribute: distribution_energy_rate}
      - kind: fixed
        code: facilities
        description: Dedicated facilities charge
        rate: {attribute: facilities_charge}
      - kind: fees
        code: fee
        description: Interconnection charge
        items:
          interconnection: {description: Interconnection at actual cost}
