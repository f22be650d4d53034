id: gcec/unbundled
name: Unbundled Rates
kind: rider
applies_to: [gcec/A, gcec/B, gcec/C, gcec/I, gcec/SCL, gcec/SL]
availability: {condition: energy bought from another supplier}
interpretations:
  - The unbundled rates do not include the cost of energy, so the purchased power adjustor does not apply.

versions:
  - from: 2018-05-01
    source: The unbundled rate of each schedule
    removes_components: [energy, demand, transmission, base_cost_adjustment]
    replaces: [purchased_power]
