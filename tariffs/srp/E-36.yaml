id: srp/E-36
name: Standard General Service
availability: {customers: [business]}

interpretations:
  - Price seasons follow the month in which the cycle ends.
  - The energy blocks are sized by the whole billing demand, with its first 5 kW. In a part cycle they are prorated by
    days.
  - A non_demand meter has no billing demand, so all energy after 350 kWh is in the second block.
  - The power factor clause applies only to accounts marked power_factor_adjustment. Each period's kWh is raised in one
    proportion until their sum is 85% of the kVAh, and each demand until the highest kW is 85% of the highest kVA.
    Neither is ever lowered.
  - A phase imbalance is billed when a phase_imbalance_percent measurement gives more than 5. The whole percentage is
    added to the bill after riders, and before fees and tax.
  - The aggregation discount applies only to accounts marked aggregation_discount, since a customer qualifies by the use
    of all its accounts.
  - The primary voltage deduction is 1% of the demand and energy lines, without the aggregation discount.
  - Every line of the plan counts toward a contract minimum. Riders, phase imbalance, fees and tax do not.

versions:
  - from: 2023-11-01
    source: Price Plan E-36
    seasons: by_cycle
    demand_minutes: 15
    demands:
      billing: {}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate:
          total: 22.72
          components: {billing_and_customer_service: 15.43, distribution_facilities: 7.29}
      - kind: fixed
        code: meter
        description: Meter
        rate: {by: meter_type, cases: {non_demand: 6.11, demand: 6.11, ct_pt: 16.88}}
      - kind: demand
        code: demand
        description: Demand over 5 kW
        demand: billing
        free: 5
        when: {attributes: {meter_type: [demand, ct_pt]}}
        rate:
          by_season:
            summer:
              total: 4.92
              components: {distribution_delivery: 4.92, transmission_cost_adjustment: 0.00}
            summer_peak:
              total: 7.29
              components: {distribution_delivery: 7.29, transmission_cost_adjustment: 0.00}
            winter:
              total: 4.56
              components: {distribution_delivery: 4.56, transmission_cost_adjustment: 0.00}
      - kind: energy
        code: energy
        description: Energy
        when: {attributes: {meter_type: [demand, ct_pt]}}
        blocks:
          - size: 350
            rate: &first_block
              by_season:
                summer:
                  total: 0.1149
                  components:
                    distribution_delivery: 0.0184
                    transmission: 0.0075
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0406
                    fuel_and_purchased_power: 0.0435
                summer_peak:
                  total: 0.1365
                  components:
                    distribution_delivery: 0.0373
                    transmission: 0.0089
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0419
                    fuel_and_purchased_power: 0.0435
                winter:
                  total: 0.0952
                  components:
                    distribution_delivery: 0.0029
                    transmission: 0.0071
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0368
                    fuel_and_purchased_power: 0.0435
          - size: 180
            per_demand: billing
            rate: &second_block
              by_season:
                summer:
                  total: 0.1110
                  components:
                    distribution_delivery: 0.0183
                    transmission: 0.0071
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0372
                    fuel_and_purchased_power: 0.0435
                summer_peak:
                  total: 0.1243
                  components:
                    distribution_delivery: 0.0278
                    transmission: 0.0075
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0406
                    fuel_and_purchased_power: 0.0435
                winter:
                  total: 0.0912
                  components:
                    distribution_delivery: 0.0015
                    transmission: 0.0060
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0353
                    fuel_and_purchased_power: 0.0435
          - size: 155
            per_demand: billing
            rate:
              by_season:
                summer:
                  total: 0.0955
                  components:
                    distribution_delivery: 0.0068
                    transmission: 0.0068
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0335
                    fuel_and_purchased_power: 0.0435
                summer_peak:
                  total: 0.1060
                  components:
                    distribution_delivery: 0.0109
                    transmission: 0.0072
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0395
                    fuel_and_purchased_power: 0.0435
                winter:
                  total: 0.0846
                  components:
                    distribution_delivery: 0.0009
                    transmission: 0.0054
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0299
                    fuel_and_purchased_power: 0.0435
          - rate:
              by_season:
                summer:
                  total: 0.0739
                  components:
                    distribution_delivery: 0.0004
                    transmission: 0.0041
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0210
                    fuel_and_purchased_power: 0.0435
                summer_peak:
                  total: 0.0838
                  components:
                    distribution_delivery: 0.0022
                    transmission: 0.0042
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0290
                    fuel_and_purchased_power: 0.0435
                winter:
                  total: 0.0681
                  components:
                    distribution_delivery: 0.0003
                    transmission: 0.0022
                    transmission_cost_adjustment: 0.0000
                    ancillary_services_1_2: 0.0010
                    ancillary_services_3_6: 0.0010
                    system_benefits: 0.0029
                    generation: 0.0172
                    fuel_and_purchased_power: 0.0435
      - kind: energy
        code: energy
        description: Energy
        when: {attributes: {meter_type: non_demand}}
        blocks:
          - {size: 350, rate: *first_block}
          - {rate: *second_block}
      - use: business_adjustments
      - use: primary_voltage
      - use: contract_minimum
      - use: equipment_fee
      - use: tax
