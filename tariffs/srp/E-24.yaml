id: srp/E-24
name: M-Power Pre-Pay Residential
availability: {customers: [residential], generation: forbidden}

attributes:
  life_support: {type: flag, default: false, description: Whether the home has medical life-support equipment}

interpretations:
  - Price seasons follow the month in which the cycle ends.
  - The service charge accrues by the day, at the monthly charge times 12 over 365.
  - The book gives no prepaid thresholds, so any credit starts or restores service, and arrears close no account.
  - The low-balance notice at four days of use is not from the book.

versions:
  - from: 2023-11-01
    source: Price Plan E-24
    seasons: by_cycle
    prepaid:
      low_balance_days: 4
      reapply_months: 12
      never_disconnect:
        life_support: a life-support account cannot have M-Power; put it on a postpaid plan
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate: 20.00
      - kind: energy
        code: energy
        description: Energy
        rate:
          by_season:
            summer:
              total: 0.1290
              components: {per_kwh: 0.0854, transmission_cost_adjustment: 0.0000, fuel_and_purchased_power: 0.0436}
            summer_peak:
              total: 0.1361
              components: {per_kwh: 0.0925, transmission_cost_adjustment: 0.0000, fuel_and_purchased_power: 0.0436}
            winter:
              total: 0.0976
              components: {per_kwh: 0.0541, transmission_cost_adjustment: 0.0000, fuel_and_purchased_power: 0.0435}
      - kind: fees
        code: fee
        description: Fees
        source: Conditions A and B
        items:
          additional_equipment: {description: Additional equipment at cost}
          field_visit: {description: Field visit to exchange the meter}
      - use: tax
