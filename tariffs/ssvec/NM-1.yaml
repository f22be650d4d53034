id: ssvec/NM-1
name: Net Metering
kind: rider
applies_to:
  [ssvec/R, ssvec/RT, ssvec/RA, ssvec/GS, ssvec/GT, ssvec/P, ssvec/PT, ssvec/IP, ssvec/IS, ssvec/IL, ssvec/CD,
   ssvec/CBW, ssvec/CW, ssvec/CD-Large, ssvec/CP]
excludes: [ssvec/DG, ssvec/QF-1, ssvec/COGEN-1]
availability:
  generation: required
  condition: a business account, or a home whose interconnection application is from before November 17, 2017
attributes:
  march_true_up:
    type: flag
    description: Whether the customer is grandfathered on the March true-up
    default: false
interpretations:
  - >-
    The book's year is "September 1 through August 31 (September billing cycle)". So the true-up is in the cycle that
    holds August 31 and is read in September, after its own netting: August 15 to September 15, or August 1 to
    September 1. The book gives no such year for March, so that true-up is in the cycle named for March.
  - The bank is also paid out when the account leaves the rider.
  - A true-up is a credit on the bill, whatever its size. A total below zero is owed to the customer.
  - REST is charged on delivered kWh, and DSM and purchased power on the kWh left after netting.
  - On a change of schedule, kWh banked in a period that the new schedule lacks move to its off-peak or only period.
not_modelled:
  - >-
    The transfer after 20 years, or after an increase in capacity. The cooperative chooses the new tariff, and sends
    it in an account event.

versions:
  - from: 2017-11-01
    until: 2037-11-17
    source: Schedule NM-1
    charges:
      - kind: energy_bank
        code: bank
        description: Excess generation
      - use: two_way_meter
      - &true_up
        kind: bank_payout
        code: true_up
        description: Net metering true-up at the annual average avoided cost
        when: {attributes: {march_true_up: false}}
        bank: bank
        months: [9]
        named_by_closing_read: true
        rate: 0.0256
      - <<: *true_up
        when: {attributes: {march_true_up: true}}
        months: [3]
        named_by_closing_read: false
