id: srp/municipal-lighting
name: Municipal Public Lighting Equipment Rider
kind: rider
applies_to: [srp/E-32, srp/E-34, srp/E-36, srp/E-56]
excludes: [srp/lighting-equipment, srp/non-municipal-lighting]
availability: {condition: a government body, closed: Frozen from new participation}

attributes:
  municipal_equipment:
    type: counts
    description:
      'How many of each Category 1 item, lamp maintenance and extension the account has, such as {"flood": 2}'
  municipal_category_2:
    type: counts
    description: How many of each item the account has for which it made the initial investment
    default: {}
  municipal_other_price:
    type: number
    description: SRP's monthly charge for each item counted as other, in dollars

interpretations:
  - The upfront payment rose by $100 each May from $500, and has been $1,000 a luminaire since May 2020. The version
    starts then, though the monthly prices are older.

versions:
  - from: 2020-05-01
    source: Municipal Public Lighting Equipment Rider
    charges:
      - kind: fixtures
        code: municipal_lighting
        description: Municipal lighting equipment
        attribute: municipal_equipment
        items:
          streamlined_small: {description: "Streamlined luminaire, under 20,000 lumens", rate: 8.24}
          streamlined_large: {description: "Streamlined luminaire, 20,000 lumens and above", rate: 9.73}
          early_american: {description: Early American luminaire, rate: 8.50}
          contemporary: {description: Contemporary luminaire, rate: 9.11}
          architectural_small: {description: "Architectural luminaire, under 20,000 lumens", rate: 10.12}
          architectural_large: {description: "Architectural luminaire, 20,000 lumens and above", rate: 11.10}
          flood: {description: Flood luminaire, rate: 10.25}

          steel_pole_small: {description: "Steel pole, under 24 ft", rate: 7.17}
          steel_pole_medium: {description: "Steel pole, 24 to 31 ft", rate: 8.91}
          steel_pole_large: {description: "Steel pole, 32 to 50 ft", rate: 10.10}
          wood_pole_30: {description: "Wood pole, 30 ft", rate: 10.47}
          wood_pole_35: {description: "Wood pole, 35 ft", rate: 13.35}
          wood_pole_40: {description: "Wood pole, 40 ft", rate: 15.24}
          parking_lot_light: {description: "Parking lot dome, disk or box", rate: 16.32}
          round_pedestal_pole: {description: "Round steel pole with pedestal, up to 23 ft", rate: 9.64}
          square_pedestal_pole: {description: "Square steel pole with pedestal, up to 28 ft", rate: 12.00}
          nonstandard_mast_arm: {description: Nonstandard mast arm, rate: 2.27}
          standard_mast_arm: {description: Standard mast arm, rate: 0}

          mv_streamlined_small: {description: "Mercury vapor streamlined, under 20,000 lumens", rate: 6.63}
          mv_streamlined_large: {description: "Mercury vapor streamlined, 20,000 lumens and above", rate: 7.50}
          mv_early_american: {description: Mercury vapor Early American, rate: 5.13}
          mv_contemporary: {description: Mercury vapor contemporary, rate: 5.04}
          mv_open_bottom: {description: Mercury vapor open bottom, rate: 6.82}

          hps_maintenance_small: {description: "Sodium lamp maintenance, under 10,000 lumens", rate: 2.76}
          hps_maintenance_large: {description: "Sodium lamp maintenance, 10,000 lumens and above", rate: 3.99}
          mv_maintenance_small: {description: "Mercury lamp maintenance, under 10,000 lumens", rate: 2.04}
          mv_maintenance_large: {description: "Mercury lamp maintenance, 10,000 lumens and above", rate: 3.45}
          customer_trench_100_ft: {description: "Underground extension in the customer's trench, 100 ft", rate: 0.62}
          srp_trench_100_ft: {description: "Underground extension in SRP's trench, 100 ft", rate: 2.77}
          overhead_100_ft: {description: "Overhead extension, 100 ft", rate: 0.50}
          multi_use_pole_49: {description: "Multi-use pole, 49 ft", rate: 34.41}
          multi_use_pole_50: {description: "Multi-use pole, 50 ft", rate: 37.16}
          other: {description: Equipment that the rider does not list, rate: {attribute: municipal_other_price}}
      - kind: fixtures
        code: municipal_lighting.category_2
        description: Municipal lighting equipment, Category 2
        attribute: municipal_category_2
        items:
          streamlined_small: {description: "Streamlined luminaire, under 20,000 lumens", rate: 3.91}
          streamlined_large: {description: "Streamlined luminaire, 20,000 lumens and above", rate: 4.55}
          early_american: {description: Early American luminaire, rate: 3.93}
          contemporary: {description: Contemporary luminaire, rate: 5.02}
          architectural_small: {description: "Architectural luminaire, under 20,000 lumens", rate: 4.30}
          architectural_large: {description: "Architectural luminaire, 20,000 lumens and above", rate: 4.83}
          flood: {description: Flood luminaire, rate: 4.26}

          steel_pole_small: {description: "Steel pole, under 24 ft", rate: 2.32}
          steel_pole_medium: {description: "Steel pole, 24 to 31 ft", rate: 2.80}
          steel_pole_large: {description: "Steel pole, 32 to 50 ft", rate: 3.28}
          wood_pole: {description: Wood pole, rate: 5.32}
          parking_lot_light: {description: "Parking lot dome, disk or box", rate: 5.92}
          round_pedestal_pole: {description: "Round steel pole with pedestal, up to 23 ft", rate: 2.70}
          square_pedestal_pole: {description: "Square steel pole with pedestal, up to 28 ft", rate: 3.58}
          nonstandard_mast_arm: {description: Nonstandard mast arm, rate: 1.51}
          standard_mast_arm: {description: Standard mast arm, rate: 0}

          mv_streamlined_small: {description: "Mercury vapor streamlined, under 20,000 lumens", rate: 3.75}
          mv_streamlined_large: {description: "Mercury vapor streamlined, 20,000 lumens and above", rate: 4.53}
          mv_early_american: {description: Mercury vapor Early American, rate: 2.65}
          mv_contemporary: {description: Mercury vapor contemporary, rate: 2.60}
      - kind: fees
        code: fee
        description: Fees
        items:
          municipal_upfront: {description: Upfront payment, rate: 1000.00, unit: luminaire}
