# The book has no such thresholds. These are tallywatt's, and a utility's own shared file can change any of them.
utility: irrigation-no4

validation:
  irrigation:
    # A pump stands idle for months, and then runs at full power.
    zero_days: null
    ordinary_kw: 500
    ordinary_daily_kwh: 12000
