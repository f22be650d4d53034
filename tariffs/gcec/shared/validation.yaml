# The book has no such thresholds. These are tallywatt's, and a utility's own shared file can change any of them.
utility: gcec

validation:
  residential:
    max_kw: 200
    high_use_factor: 4
    # Enough for a home that adds a car charger in a heat wave.
    ordinary_kw: 40
    ordinary_daily_kwh: 200
    learning_days: 1
    new_account_kw: 20
    new_account_daily_kwh: 150
  irrigation:
    # A pump stands idle for months, and then runs at full power.
    zero_days: null
    ordinary_kw: 500
    ordinary_daily_kwh: 12000
