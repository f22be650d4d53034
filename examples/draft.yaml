# An invented proposal: a higher service charge, and cheaper energy.
amends: ssvec/R
versions:
  - from: always
    source: Draft
    charges:
      - {code: service, rate: 25.00}
      - {code: energy, rate: 0.108}
