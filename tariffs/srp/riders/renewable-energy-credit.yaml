id: srp/renewable-energy-credit
name: Renewable Energy Credit Pilot Rider
kind: rider
applies_to: [srp/E-13, srp/E-14, srp/E-15, srp/E-21, srp/E-22, srp/E-23, srp/E-26, srp/E-27, srp/E-27P, srp/E-28,
             srp/E-29, srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-66,
             srp/E-67, srp/CPP]

attributes:
  rec_price:
    type: number
    description: The premium of the customer's REC program, in dollars a kWh
  rec_blocks:
    type: number
    description: The 100 kWh blocks that the customer takes each month
  rec_percent:
    type: number
    description: The percentage of its use that the customer takes
  rec_level:
    type: choice
    description: Whether the customer takes blocks (rec_blocks) or a percentage of its use (rec_percent)
    choices: [blocks, percent]

interpretations:
  - E-27P, E-28, E-33 and CPP are not in the rider's own list, but their sheets offer it.
  - SRP publishes each program's price outside the book, so each account gives it. The premium is billed monthly.
  - A percentage is of the kWh delivered, before any netting.

versions:
  - from: 2021-05-01
    source: Renewable Energy Credit Pilot Rider, Conditions D and F
    charges:
      - kind: fixed
        code: rec_premium
        description: Renewable energy credit premium, 100 kWh blocks
        when: {attributes: {rec_level: blocks}}
        quantity: {attribute: rec_blocks}
        unit: block
        rate: {take: product, of: [100, {attribute: rec_price}]}
      - kind: energy
        code: rec_premium
        description: Renewable energy credit premium, share of use
        when: {attributes: {rec_level: percent}}
        of: delivered
        rate:
          by: rec_percent
          steps:
            - {up_to: 100, value: {take: product, of: [0.01, {attribute: rec_percent}, {attribute: rec_price}]}}
