id: ssvec/DG
name: Distributed Generation
kind: rider
applies_to:
  [ssvec/R, ssvec/R-DG, ssvec/RT, ssvec/RA, ssvec/GS, ssvec/GT, ssvec/P, ssvec/PT, ssvec/IP, ssvec/IS, ssvec/IL,
   ssvec/CD, ssvec/CBW, ssvec/CW, ssvec/CD-Large, ssvec/CP]
excludes: [ssvec/NM-1, ssvec/QF-1, ssvec/COGEN-1]
availability: {generation: required}
attributes:
  dg_application_date:
    type: date
    description: The date of the interconnection application, whose year sets the export rate
    typical: 2023-07-01
  dg_interconnection_date:
    type: date
    description: The date from which the ten years run; the application date if it is left out
  dg_rate_locked:
    type: flag
    description: False after a switch from net metering, a move of the system or a material increase in its capacity
    default: true
  dg_annual_refund:
    type: flag
    description: Whether the customer has asked to be paid a credit of over $25 that is left after the December bill
    default: false
requires:
  - schedules: [ssvec/R]
    attributes: {dg_application_date: {below: 2017-11-17}}
    reason: Schedule R is closed to an interconnection application made on or after November 17, 2017; use ssvec/R-DG
interpretations:
  - >-
    The rates of 2024 and later are not in the book. An adjustment named dg_export, dated in the year, gives each.
    Until then, a bill with exports at that rate is not final and says why.
  - An application from before November 17, 2017 has no lock, and takes each year's rate.
  - A material increase in capacity ends the lock. The book gives no RCP rate before 2024, so each year's rate applies.
  - Credit is carried forward after tax, and is paid out when the account closes or leaves the rider.
not_modelled:
  - The SunWatts inspection fees of Schedule REST, which are billed to the installation contractor.

versions:
  - from: 2017-11-01
    source: Schedule DG
    charges:
      - use: two_way_meter
      - kind: locked_export
        code: export
        description: Exported energy
        source: Schedule DG, Plan of Administration
        by_year:
          2017: 0.071165
          2018: 0.071165
          2019: 0.064049
          2020: 0.057644
          2021: 0.051879
          2022: 0.046691
          2023: 0.041310
        adjustment: dg_export
        attribute: dg_application_date
        counted_from: dg_interconnection_date
        years:
          by: dg_application_date
          steps:
            - {up_to: 2017-11-16, value: 0}
            - value: {by: dg_rate_locked, cases: {true: 10, false: 0}}
      - kind: carried_credit
        code: credit
        description: Export credit
        source: Schedule DG, Plan of Administration
        refund: {months: [12], above: 25.00, attribute: dg_annual_refund}
