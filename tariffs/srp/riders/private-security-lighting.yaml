id: srp/private-security-lighting
name: Private Security Lighting Equipment Rider
kind: rider
applies_to: [srp/E-32, srp/E-34, srp/E-36, srp/E-57]
availability: {closed: Frozen from new participation}

attributes:
  security_equipment:
    type: counts
    description: 'How many of each item in the price list the account has, such as {"flood": 2}'
  security_mv_flood_small_price:
    type: number
    description: The monthly price of mv_flood_small, which the scan garbles
  security_mv_flood_large_price:
    type: number
    description: The monthly price of mv_flood_large, which the scan garbles
  security_mv_architectural_price:
    type: number
    description: The monthly price of mv_architectural, which the scan garbles
  security_hps_maintenance_large_price:
    type: number
    description: The monthly price of hps_maintenance_large, which the scan garbles
  security_mv_maintenance_small_price:
    type: number
    description: The monthly price of mv_maintenance_small, which the scan garbles
  security_mv_maintenance_large_price:
    type: number
    description: The monthly price of mv_maintenance_large, which the scan garbles
  security_other_price:
    type: number
    description: SRP's monthly charge for each item counted as other, in dollars

interpretations:
  - The upfront payment rose by $100 each May from $500, and has been $1,000 a luminaire since May 2020. The version
    starts then, though the monthly prices are older.
  - The scan parts six prices from their rows, among the mercury vapor luminaires and lamp maintenance. An account that
    has such an item gives its price.

versions:
  - from: 2020-05-01
    source: Private Security Lighting Equipment Rider
    charges:
      - kind: fixtures
        code: security_lighting
        description: Security lighting equipment
        attribute: security_equipment
        items:
          streamlined_small: {description: "Streamlined luminaire, under 20,000 lumens", rate: 9.38}
          streamlined_large: {description: "Streamlined luminaire, 20,000 lumens and above", rate: 11.58}
          early_american: {description: Early American luminaire, rate: 9.61}
          contemporary: {description: Contemporary luminaire, rate: 10.19}
          architectural_small: {description: "Architectural luminaire, under 20,000 lumens", rate: 11.60}
          architectural_large: {description: "Architectural luminaire, 20,000 lumens and above", rate: 12.84}
          flood: {description: Flood luminaire, rate: 11.75}

          steel_pole_small: {description: "Steel pole, under 24 ft", rate: 8.21}
          steel_pole_medium: {description: "Steel pole, 24 to 31 ft", rate: 10.14}
          steel_pole_large: {description: "Steel pole, 32 to 50 ft", rate: 12.09}
          wood_pole_30: {description: "Wood pole, 30 ft", rate: 12.16}
          wood_pole_35: {description: "Wood pole, 35 ft", rate: 14.45}
          wood_pole_40: {description: "Wood pole, 40 ft", rate: 16.23}
          nonstandard_mast_arm: {description: Nonstandard mast arm, rate: 2.35}
          standard_mast_arm: {description: Standard mast arm, rate: 0}

          mv_streamlined_small: {description: "Mercury vapor streamlined, under 20,000 lumens", rate: 7.12}
          mv_streamlined_large: {description: "Mercury vapor streamlined, 20,000 lumens and above", rate: 8.77}
          mv_early_american: {description: Mercury vapor Early American, rate: 5.49}
          mv_contemporary: {description: Mercury vapor contemporary, rate: 5.32}
          mv_open_bottom: {description: Mercury vapor open bottom, rate: 7.82}
          mv_flood_small:
            description: "Mercury vapor flood, under 50,000 lumens"
            rate: {attribute: security_mv_flood_small_price}
          mv_flood_large:
            description: "Mercury vapor flood, 50,000 lumens and above"
            rate: {attribute: security_mv_flood_large_price}
          mv_architectural:
            description: Mercury vapor architectural
            rate: {attribute: security_mv_architectural_price}

          hps_maintenance_small: {description: "Sodium lamp maintenance, under 10,000 lumens", rate: 2.82}
          hps_maintenance_large:
            description: "Sodium lamp maintenance, 10,000 lumens and above"
            rate: {attribute: security_hps_maintenance_large_price}
          mv_maintenance_small:
            description: "Mercury lamp maintenance, under 10,000 lumens"
            rate: {attribute: security_mv_maintenance_small_price}
          mv_maintenance_large:
            description: "Mercury lamp maintenance, 10,000 lumens and above"
            rate: {attribute: security_mv_maintenance_large_price}
          customer_trench_100_ft: {description: "Underground extension in the customer's trench, 100 ft", rate: 0.68}
          srp_trench_100_ft: {description: "Underground extension in SRP's trench, 100 ft", rate: 2.97}
          overhead_100_ft: {description: "Overhead extension, 100 ft", rate: 0.52}
          other: {description: Equipment that the rider does not list, rate: {attribute: security_other_price}}
      - kind: fees
        code: fee
        description: Fees
        items:
          security_upfront: {description: Upfront payment, rate: 1000.00, unit: luminaire}
