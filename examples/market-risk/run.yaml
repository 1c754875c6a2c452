# VaR, expected shortfall and model at risk of a made-up book. With no option chain there is no AVA.
# docs/market-risk.md has the method.
valuationDate: 2026-11-30
positions: positions.csv
underlyings:
  ALPHA: {history: alpha.csv, rate: 0.03, volatility: 0.24} # volatility values its options
  BETA: {history: beta.csv}
marketRisk:
  confidence: [0.95, 0.99]
  horizonDays: [1, 5]
  window: 500
  backtest: {from: 2025-12-01}
  joint: {}
