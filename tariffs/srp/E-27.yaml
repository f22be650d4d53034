id: srp/E-27
name: Customer Generation Price Plan for Residential Service
availability: {customers: [residential], generation: required}

versions:
  - from: 2023-11-01
    source: E-27
    seasons: by_cycle
    calendar: residential
    demand_minutes: 30
    demands:
      on_peak: {periods: [on_peak]}
    charges:
      - kind: fixed
        code: service
        description: Monthly service charge
        rate: {by: service_amps, steps: [{up_to: 200, value: 32.44}, {value: 45.44}]}
      - kind: energy
        code: energy.on_peak
        description: On-peak energy
        periods: [on_peak]
        of: net
        rate: {by_season: {summer: 0.0638, summer_peak: 0.0798, winter: 0.0604}}
      - kind: energy
        code: energy.off_peak
        description: Off-peak energy
        periods: [off_peak]
        of: net
        rate: {by_season: {summer: 0.0536, summer_peak: 0.0588, winter: 0.0564}}
      - kind: demand
        code: demand
        description: On-peak demand
        demand: on_peak
        blocks:
          - {size: 3, rate: {by_season: {summer: 7.89, summer_peak: 9.43, winter: 3.49}}}
          - {size: 7, rate: {by_season: {summer: 14.37, summer_peak: 17.51, winter: 5.58}}}
          - {rate: {by_season: {summer: 27.28, summer_peak: 33.59, winter: 9.57}}}
