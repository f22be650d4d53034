id: srp/E-26
name: Residential Time-of-Use
availability: {customers: [residential], generation: forbidden}

versions:
  - from: 2023-11-01
    source: E-26
    seasons: by_cycle
    calendar: residential
    charges:
      - {kind: fixed, code: service, description: Monthly service charge, rate: 20.00}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate: {by_season: {summer: 0.2270, summer_peak: 0.2585, winter: 0.1145}}
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate: {by_season: {summer: 0.0903, summer_peak: 0.0906, winter: 0.0885}}
