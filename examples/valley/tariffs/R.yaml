id: valley/R
name: Residential
availability: {customers: [residential]}
versions:
  - from: 2024-01-01
    source: Sheet 1
    charges:
      - {kind: fixed, code: service, description: Service charge, rate: 25.00}
      - {kind: energy, code: energy, description: Energy, rate: 0.12}
