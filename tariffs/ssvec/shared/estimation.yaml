utility: ssvec

estimation:
  source: Schedule EM
  silent_days: 7
  recent_days: 5
  fault_cycles: 3
  # The book's example rounds 900 / 31 to 29 kWh a day.
  daily_places: 0
  faults:
    tampering: {description: tampering or energy diversion, months: 12}
    meter_damaged_by_customer: {description: the customer damaged the meter, months: 12}
    meter_failure: {description: the meter failed or was damaged, months: 6, residential_months: 3}
