id: gcec/I
name: Irrigation Service
availability: {customers: [irrigation]}
interpretations:
  - The sheet's effective date is blank. It takes May 1, 2018 from A-TOU, which the same decision approved.
  - The power factor clause adjusts metered demand, which this schedule does not price, so it adds nothing.

versions:
  - from: 2018-05-01
    source: Schedule I
    charges:
      - use: irrigation
      - use: adjustments
