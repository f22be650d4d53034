# For tests that use up a credit with one huge day, which validation would otherwise doubt.
utility: ssvec
validation:
  residential: {high_use_factor: null}
