id: srp/customized-interruptible
name: Customized Interruptible Rider
kind: rider
applies_to: [srp/E-32, srp/E-33, srp/E-36, srp/E-47, srp/E-48, srp/E-61, srp/E-63, srp/E-65, srp/E-67]
excludes: [srp/use-fee-interruptible]

attributes:
  curtailable_kw:
    type: number
    description: The load that the Curtailment Agreement makes available, in kW
  availability_credit:
    type: number
    description: The agreement's monthly credit for each curtailable kW, in dollars (0 if it has none)
  curtailment_credit:
    type: number
    description: The agreement's credit for each kWh curtailed, in dollars (0 if it has none)

requires:
  - {attributes: {curtailable_kw: {at_least: 100}}, reason: the curtailable load must be at least 100 kW}

interpretations:
  - E-33 is not in the rider's own list, but its sheet offers it.
  - The book leaves the credit to each Curtailment Agreement. It is taken as so much a month for each kW made available,
    and so much for each kWh that a curtailed_kwh measurement gives for the bill.
  - An episode named curtailment_failure forfeits both credits of the bill that it falls in.

versions:
  - from: 2019-05-01
    source: Customized Interruptible Rider, Conditions
    charges:
      - kind: fixed
        code: interruptible.availability
        description: Credit for curtailable load
        quantity: {attribute: curtailable_kw}
        unit: kW
        rate: {take: product, of: [-1, {attribute: availability_credit}]}
      - kind: measured
        code: interruptible.curtailed
        description: Credit for curtailed energy
        quantity: {measurement: curtailed_kwh, default: 0}
        rate: {take: product, of: [-1, {attribute: curtailment_credit}]}
      - kind: percent
        code: interruptible.forfeited
        description: Credits lost by a failure to curtail
        if_episode: curtailment_failure
        of: [interruptible]
        rate: -1
