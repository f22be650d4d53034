utility: valley
name: Valley Electric Cooperative
timezone: America/Denver
validation:
  residential: {max_kw: 50}
