utility: srp
name: Salt River Project
timezone: America/Phoenix

attributes:
  service_amps:
    type: number
    description: The rating of the service entrance, in amperes

seasons:
  by_cycle:
    follow: cycle
    months: {summer: [5, 6, 9, 10], summer_peak: [7, 8], winter: [11, 12, 1, 2, 3, 4]}

holidays:
  residential:
    - {name: New Year's Day, month: 1, day: 1, observed: true}
    - {name: Memorial Day, month: 5, weekday: mon, nth: -1}
    - {name: Independence Day, month: 7, day: 4, observed: true}
    - {name: Labor Day, month: 9, weekday: mon, nth: 1}
    - {name: Thanksgiving Day, month: 11, weekday: thu, nth: 4}
    - {name: Christmas Day, month: 12, day: 25, observed: true}

calendars:
  residential:
    holidays: residential
    periods:
      on_peak:
        - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [14:00-20:00]}
        - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-09:00, 17:00-21:00]}
      off_peak: otherwise
