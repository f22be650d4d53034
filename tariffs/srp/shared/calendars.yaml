utility: srp

seasons:
  by_cycle:
    follow: cycle
    months: &three_seasons {summer: [5, 6, 9, 10], summer_peak: [7, 8], winter: [11, 12, 1, 2, 3, 4]}
  by_date:
    follow: calendar
    months: *three_seasons
  lighting:
    follow: calendar
    months: {summer: [5, 6, 7, 8, 9, 10], winter: [11, 12, 1, 2, 3, 4]}

holidays:
  residential:
    - {name: New Year's Day, month: 1, day: 1, observed: true}
    - {name: Memorial Day, month: 5, weekday: mon, nth: -1}
    - {name: Independence Day, month: 7, day: 4, observed: true}
    - {name: Labor Day, month: 9, weekday: mon, nth: 1}
    - {name: Thanksgiving Day, month: 11, weekday: thu, nth: 4}
    - {name: Christmas Day, month: 12, day: 25, observed: true}

# A calendar that only one plan has is in that plan's file.
calendars:
  residential:
    holidays: residential
    periods:
      on_peak: &residential_on_peak
        - {dates: 05-01..10-31, days: [mon, tue, wed, thu, fri], hours: [14:00-20:00]}
        - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-09:00, 17:00-21:00]}
      off_peak: otherwise
  electric_vehicle:
    holidays: residential
    periods:
      on_peak: *residential_on_peak
      off_peak: otherwise
      super_off_peak:
        - {hours: [23:00-05:00]}
  large_general:
    periods: &large_general
      on_peak:
        - &summer_on_peak {dates: 05-01..10-31, hours: [14:00-19:00]}
        - &winter_on_peak {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [05:00-09:00]}
      shoulder_peak:
        - {dates: 05-01..10-31, hours: [11:00-14:00, 19:00-23:00]}
        - {dates: 11-01..04-30, days: [mon, tue, wed, thu, fri], hours: [17:00-21:00]}
      off_peak: otherwise
  large_general_with_critical_days:
    periods:
      <<: *large_general
      critical_peak:
        - {<<: *summer_on_peak, called: critical_peak}
        - {<<: *winter_on_peak, called: critical_peak}
