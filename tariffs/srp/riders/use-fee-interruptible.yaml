id: srp/use-fee-interruptible
name: Use Fee Interruptible Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-67]
excludes: [srp/customized-interruptible]
availability: {min_kw: 100}

attributes:
  curtailment_option:
    type: choice
    description: Whether the customer has chosen voluntary or mandatory curtailments
    choices: [voluntary, mandatory]
  base_load_kw:
    type: number
    description: The Base Load in the curtailment agreement, in kW
  curtailment_value:
    type: number
    description: The value that the customer has set on curtailed load, in dollars a kW an hour
  committed_kw:
    type: number
    description: The load that the customer has agreed to shed in a mandatory curtailment, in kW

interpretations:
  - E-33 is not in the rider's own list, but its sheet offers it.
  - An episode named curtailment runs from the start of a curtailment to the time at which SRP ends it. The clock's
    quarter hours that lie wholly inside it count, or its half hours on a 30-minute plan with 30-minute data.
  - One that ends early is credited for whole 4-hour blocks, at the average load shed while it lasted. There is no
    penalty after it ends.
  - An interval without a reading earns neither credit nor penalty.
  - Under the mandatory option, an interval that meets the commitment is credited for all the load shed in it.
  - Under the voluntary option, market_prices events named spot give the hourly price of load above the Base Load.

versions:
  - from: 2019-05-01
    source: Use Fee Interruptible Rider, Conditions B to E
    charges:
      - &curtailment
        kind: curtailment
        code: curtailment
        description: Curtailment
        when: {attributes: {curtailment_option: voluntary}}
        episode: curtailment
        base_kw: {attribute: base_load_kw}
        rate: {attribute: curtailment_value}
        block_hours: 4
        market: spot
      - <<: *curtailment
        when: {attributes: {curtailment_option: mandatory}}
        committed_kw: {attribute: committed_kw}
        market: null
        penalty_rate: {take: product, of: [1.5, {attribute: curtailment_value}]}
