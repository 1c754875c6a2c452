# Options on one share: American quotes, cash dividends and the exchange's holidays. All of the data is made up.
valuationDate: 2026-06-30
positions: positions.csv
underlyings:
  ACME:
    quotes: chain.csv
    spot: 80
    exerciseStyle: american    # of the quotes; each position has its own exercise
    dividends: dividends.csv   # the cash for one share, by ex-date
    calendar: NYSE             # or holidays: a file of closed days
