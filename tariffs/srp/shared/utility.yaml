utility: srp
name: Salt River Project
timezone: America/Phoenix

attributes:
  service_amps:
    type: number
    description: The rating of the service entrance, in amperes
    typical: 200
  meter_type:
    type: choice
    description: The meter that SRP has set (demand, ct_pt, or on E-36 also non_demand)
    choices: [demand, ct_pt, non_demand]
    typical: demand
  billing_meters:
    type: number
    description: How many billing meters measure the service
    default: 1
  facilities_charge:
    type: number
    description: The monthly facilities charge in the customer's agreement with SRP, in dollars
  contract_minimum:
    type: number
    description: The monthly minimum bill in a written Agreement for Electric Service, in dollars
    default: 0
  power_factor_adjustment:
    type: flag
    description: SRP has chosen to adjust this account's kWh and kW for a low power factor
    default: false
  aggregation_discount:
    type: flag
    description: The customer's accounts have qualified for the aggregation discount
    default: false
  primary_voltage:
    type: flag
    description: The service is metered for billing at primary voltage
    default: false
  srp_transformation:
    type: flag
    description: SRP has agreed to be responsible for the pump's transformer
    default: false
  estimated_kwh:
    type: number
    description: SRP's estimate of the unmetered energy, in kWh a month
  luminaires:
    type: number
    description: How many luminaires are billed one by one (0 if all are billed by their controllers)
  controller_kva:
    type: number
    description: The rated kVA of the lighting controllers that are billed in place of their luminaires
    default: 0
