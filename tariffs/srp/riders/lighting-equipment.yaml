id: srp/lighting-equipment
name: Lighting Equipment Rider
kind: rider
applies_to: [srp/E-32, srp/E-34, srp/E-36, srp/E-56, srp/E-57]
excludes: [srp/municipal-lighting]

attributes:
  lighting_equipment:
    type: counts
    description: 'How many of each item in the price list the account has, such as {"flood": 2}'
  lighting_other_price:
    type: number
    description: SRP's monthly charge for each item counted as other, in dollars

interpretations:
  - The upfront payment rose by $100 each May from $500, and has been $1,000 a luminaire since May 2020. The version
    starts then, though the monthly prices are older.

versions:
  - from: 2020-05-01
    source: Lighting Equipment Rider
    charges:
      - kind: fixtures
        code: lighting
        description: Lighting equipment
        attribute: lighting_equipment
        items:
          streamlined_small: {description: "Streamlined luminaire, under 20,000 lumens", rate: 18.64}
          streamlined_large: {description: "Streamlined luminaire, 20,000 lumens and above", rate: 19.09}
          early_american: {description: Early American luminaire, rate: 17.33}
          contemporary: {description: Contemporary luminaire, rate: 19.72}
          architectural_small: {description: "Architectural luminaire, under 20,000 lumens", rate: 19.91}
          architectural_large: {description: "Architectural luminaire, 20,000 lumens and above", rate: 20.43}
          flood: {description: Flood luminaire, rate: 20.08}

          steel_pole_small: {description: "Steel pole, under 24 ft", rate: 20.56}
          steel_pole_medium: {description: "Steel pole, 24 to 31 ft", rate: 22.58}
          steel_pole_large: {description: "Steel pole, 32 to 50 ft", rate: 25.65}
          wood_pole_30: {description: "Wood pole, 30 ft", rate: 28.62}
          wood_pole_35: {description: "Wood pole, 35 ft", rate: 31.57}
          wood_pole_40: {description: "Wood pole, 40 ft", rate: 34.52}
          round_pedestal_pole: {description: "Round steel pole with pedestal, up to 23 ft", rate: 24.91}
          square_pedestal_pole: {description: "Square steel pole with pedestal, up to 28 ft", rate: 30.99}
          nonstandard_mast_arm: {description: Nonstandard mast arm, rate: 3.72}
          standard_mast_arm: {description: Standard mast arm, rate: 0}
          other: {description: Equipment that the rider does not list, rate: {attribute: lighting_other_price}}
      - kind: fees
        code: fee
        description: Fees
        items:
          lighting_upfront: {description: Upfront payment, rate: 1000.00, unit: luminaire}
