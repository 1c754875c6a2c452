# Levels are shares of each initial level, and amounts are shares of the notional. docs/autocallables.md lists every key.
PHOENIX-27: # on the worse of the index and the share, and paid in euros
  initial: {INDEX: 5310, SHARE: 90}
  currency: EUR
  strikeDate: 2026-06-15
  observations: {first: 2026-09-15, last: 2027-09-15, months: 3}
  payments: {lag: 5}
  coupon: {amount: 0.025, barrier: 0.7, memory: true}
  call: {by: level, levels: 1}
  knockIn: {level: 0.6, monitoring: daily}
  fundingSpread: 0.005
  state: {knockedIn: false, couponsOwed: 0}
CALLABLE-27: # a barrier reverse convertible that the bank may call
  initial: {INDEX: 5150, SHARE: 83}
  currency: EUR
  observations: [2027-02-16, 2027-05-17, 2027-08-16, 2027-11-16]
  coupon: {amount: 0.02}
  call: {by: issuer, from: 2}
  knockIn: {level: 0.65}
  fundingSpread: 0.005
