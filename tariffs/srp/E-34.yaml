id: srp/E-34
name: M-Power Pre-Pay General Service
availability: {customers: [business]}

attributes:
  service_charge:
    type: number
    description: E-34's monthly service charge in dollars, which the scan of the book lacks

interpretations:
  - Price seasons follow the month in which the cycle ends.
  - The scan of the book lacks the monthly service charge, so each account gives it as service_charge.
  - The service charge accrues by the day, at the monthly charge times 12 over 365.
  - The book gives no prepaid thresholds, so any credit starts or restores service, and arrears close no account.
  - The low-balance notice at four days of use is not from the book.

versions:
  - from: 2023-11-01
    source: Price Plan E-34
    seasons: by_cycle
    prepaid: {low_balance_days: 4, reapply_months: 12}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate: {attribute: service_charge}
      - kind: energy
        code: energy
        description: Energy
        rate:
          by_season:
            summer:
              total: 0.1289
              components: {per_kwh: 0.0854, transmission_cost_adjustment: 0.0000, fuel_and_purchased_power: 0.0435}
            summer_peak:
              total: 0.1360
              components: {per_kwh: 0.0925, transmission_cost_adjustment: 0.0000, fuel_and_purchased_power: 0.0435}
            winter:
              total: 0.0976
              components: {per_kwh: 0.0541, transmission_cost_adjustment: 0.0000, fuel_and_purchased_power: 0.0435}
      - use: tax
