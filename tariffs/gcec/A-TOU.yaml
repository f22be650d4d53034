id: gcec/A-TOU
name: Residential Time of Use Service
availability: {customers: [residential]}
interpretations:
  - Holidays are the dates themselves, not the days on which they are observed.

versions:
  - from: 2018-05-01
    source: Schedule A-TOU
    calendar:
      holidays:
        - {name: New Year's Day, month: 1, day: 1}
        - {name: Memorial Day, month: 5, weekday: mon, nth: -1}
        - {name: Independence Day, month: 7, day: 4}
        - {name: Labor Day, month: 9, weekday: mon, nth: 1}
        - {name: Thanksgiving Day, month: 11, weekday: thu, nth: 4}
        - {name: Christmas Day, month: 12, day: 25}
      periods:
        on_peak:
          - {dates: 04-01..10-31, days: [mon, tue, wed, thu, fri], hours: [13:00-19:00]}
          - {dates: 11-01..03-31, days: [mon, tue, wed, thu, fri], hours: [06:00-09:00, 18:00-21:00]}
        off_peak: otherwise
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 15.50
          components: {availability: 12.10, meter_and_billing: 3.40}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        rate: 0.23835
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        rate: 0.06734
      - use: adjustments
