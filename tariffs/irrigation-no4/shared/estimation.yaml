# The sheet calls for "a reasonable estimate" of energy and demand, and gives no method. This one takes the same cycle a
# year before, or else the latest one. It sets no limit on a failed meter, so that is a year.
utility: irrigation-no4

estimation:
  source: Schedule No. 4, Meter Readings
  silent_days: 7
  recent_days: 5
  fault_cycles: 3
  daily_places: 6
  faults:
    meter_failure: {description: the meter failed, months: 12}
