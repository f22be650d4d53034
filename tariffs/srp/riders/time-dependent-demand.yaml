id: srp/time-dependent-demand
name: Time-Dependent Demand Rider
kind: rider
applies_to: [srp/E-47]

interpretations:
  - There are no holidays.
  - The transformation charge and the power factor clause of E-47 apply to the on-peak demand.

versions:
  - from: 2019-05-01
    source: Time-Dependent Demand Rider
    calendar:
      periods:
        on_peak:
          - {dates: 05-01..10-31, hours: [11:00-23:00]}
          - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-09:00, 17:00-21:00]}
        off_peak: otherwise
    demands:
      on_peak: {periods: [on_peak]}
    replaces: [service, demand]
    charges:
      - {kind: fixed, code: service, description: Monthly service charge, stage: schedule, rate: 45.39}
      - kind: demand
        code: demand
        description: On-peak demand
        stage: schedule
        demand: on_peak
        rate: {by_season: {summer: 3.92, summer_peak: 4.89, winter: 1.90}}
