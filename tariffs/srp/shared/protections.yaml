utility: srp

# The book gives no protections. A notice does not count the holidays of the residential plans as business days.
protections:
  holidays: residential
