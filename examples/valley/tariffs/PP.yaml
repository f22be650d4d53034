id: valley/PP
name: Residential Prepaid
availability: {customers: [residential]}
versions:
  - from: 2024-01-01
    source: Sheet 2
    prepaid: {low_balance_days: 3}
    charges:
      - {kind: energy, code: energy, description: Energy, rate: 0.15}
