id: ssvec/RPS
name: Residential Prepaid Service
availability: {customers: [residential], generation: forbidden}

attributes:
  critical_load: {type: flag, default: false, description: Whether the location is in the Critical Load Program}
  life_support:
    type: flag
    default: false
    description: Whether the home has life-support equipment, or a loss of service would endanger someone's health
  net_metering: {type: flag, default: false, description: Whether the customer is on Schedule NM-1}
  three_phase: {type: flag, default: false, description: Whether the service is three-phase}
  budget_billing: {type: flag, default: false, description: Whether the customer is on Budget Billing}
  special_billing: {type: flag, default: false, description: Whether the invoice group has loans or special billings}
  prior_debt: {type: number, default: 0, description: "What is owed for postpaid service at enrolment, in dollars"}
  deposit: {type: number, default: 0, description: "The postpaid deposit held at enrolment, in dollars"}
  debt_recovery_percent: {type: number, default: 20, description: The share of each payment that repays the prior debt}

requires:
  - attributes: {net_metering: false}
    reason: a net-metering account cannot have prepaid service
  - attributes: {three_phase: false}
    reason: three-phase service cannot be prepaid
  - attributes: {budget_billing: false}
    reason: an account on Budget Billing cannot have prepaid service
  - attributes: {special_billing: false}
    reason: an account with loans or special billings cannot have prepaid service

interpretations:
  - The $50 that activates an account is what has been paid in, before the charges that accrued while it was pending.
  - Average daily use is priced with the daily charge, adjustments and tax, and without fees.
  - An overdue debt does not disconnect an account that has credit. It must be paid in full before a reconnection.
  - The book does not define business days. They are Monday to Friday, less six holidays, from the day after the notice.
  - A forecast high of 32 degrees or less protects its own day, as well as the day before.
  - The daily REST cap is the printed $0.065, although the book's formula gives $0.066.

versions:
  - from: 2017-11-01
    source: Schedule RPS
    prepaid:
      activation_credit: 50.00
      reconnection_credit: 20.00
      low_balance_days: 4
      average_days: 30
      close_after_days: 10
      reapply_months: 6
      never_disconnect:
        critical_load: a critical-load account cannot have prepaid service; put it on a postpaid schedule
        life_support: a life-support account cannot have prepaid service; put it on a postpaid schedule
      debt_recovery: {max_debt: 400.00, min_percent: 20, max_percent: 50, months: 4}
      # Schedule EM, procedure H.
      grace:
        gap_days: 1
        business_days: 2
        long_gap_days: 7
        long_business_days: 5
        holidays:
          - {name: New Year's Day, month: 1, day: 1, observed: true}
          - {name: Memorial Day, month: 5, weekday: mon, nth: -1}
          - {name: Independence Day, month: 7, day: 4, observed: true}
          - {name: Labor Day, month: 9, weekday: mon, nth: 1}
          - {name: Thanksgiving Day, month: 11, weekday: thu, nth: 4}
          - {name: Christmas Day, month: 12, day: 25, observed: true}
    charges:
      - kind: fixed
        code: service
        description: Service availability charge
        per: day
        rate:
          total: 0.591781
          components: {metering: 0.150247, meter_reading: 0.016110, billing: 0.202521, access: 0.222903}
      - kind: energy
        code: energy
        description: Energy
        rate:
          total: 0.113581
          components: {power_supply: 0.071165, access: 0.042416}
      - {use: rest, per: day, cap: 0.065}
      - use: adjustments
