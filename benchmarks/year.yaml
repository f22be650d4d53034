id: bench/tou-demand
name: Time-of-use energy and on-peak demand, as far as PySAM can express SRP's E-27
timezone: America/Phoenix

versions:
  - from: 2018-01-01
    source: The benchmark
    seasons: {follow: cycle, months: {summer: [5, 6, 7, 8, 9, 10], winter: [11, 12, 1, 2, 3, 4]}}
    calendar:
      periods:
        on_peak: [{days: [mon, tue, wed, thu, fri], hours: [14:00-20:00]}]
        off_peak: otherwise
    demands:
      on_peak: {periods: [on_peak]}
    charges:
      - {kind: fixed, code: service, description: Service, rate: 32.44}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate: {by_season: {summer: 0.0798, winter: 0.0604}}
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate: {by_season: {summer: 0.0588, winter: 0.0564}}
      - kind: demand
        code: demand
        description: On-peak demand
        demand: on_peak
        rate: {by_season: {summer: 9.43, winter: 3.49}}
