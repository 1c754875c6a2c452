# A made-up bank at a made-up month-end. docs/inputs.md lists every key.
valuationDate: 2026-11-30
currency: EUR
institution:
  name: Example Bank
positions: positions.csv # paths are relative to this file

underlyings:
  # Rates and dividends are left out, so they come from put-call parity.
  INDEX:
    quotes: index-chain.csv
    spot: 5200
  SHARE:
    quotes: share-chain.csv
    spot: 84.5

# The rest are the defaults.
modelRisk:
  models: [black-scholes, heston, bates, nig-cir]
  weighting: prudent
  confidence: 0.90
simulation:
  seed: 1
regulation:
  aggregationMethod: 1
