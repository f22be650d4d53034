utility: ssvec

# Schedule RPS, section 2.28 F(5). The book gives no limit for heat, and no protected season or hours.
protections:
  cold_f: 32
