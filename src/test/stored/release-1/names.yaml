# The names of the first release (commit abce93b) that files.zip does not hold. Never edit either.
commands:
  init: [--example, --help, --version]
  run: [--json, --store, --help, --version]
  check: [--help, --version]
  study: [--strike, --barrier, --expiry, --chains, --position, --roll, --json, --store, --help, --version]
  verify: [--recompute, --help, --version]
  invoke: [--store, --help, --version]
  serve: [--host, --port, --store, --help, --version]
  submit: [--detach, --json, --store, --state-machine, --help, --version]
  status: [--store, --state-machine, --help, --version]
  fetch: [--to, --store, --state-machine, --help, --version]
# Each is a function of `invoke`, and a POST route of `serve`.
routes: [ingest, calibrate, weigh, price, estimate, market-risk, ava, report, value]
# By kind of table, with the other names of its columns.
columns:
  month-end/positions.csv: [quantity, strike, years, payout, barrier, rebate, past_fixings, past_average, frequency,
    fixed_coupon, cap_rate, gearing, floor, current_coupon, fair_value, model_reserve, expiry, average_start,
    fixed_until, id, underlying, product, type, barrier_type, monitoring, knocked, fixings, book, exposure,
    booking_model, risk_category, trading_book, cet1_share, currency, notional, unrealised_profit, ipv_difference,
    qtd_revenue, day_one_pnl, observations, treatment, accounting, exclusion, exactly_matching, comment, qty,
    expiration, maturity, expirydate, optiontype, tradeid, positionid, nettingset, strikeprice, ticker]
  month-end/exotics.csv: [quantity, strike, years, payout, barrier, rebate, past_fixings, past_average, frequency,
    fixed_coupon, cap_rate, gearing, floor, current_coupon, fair_value, model_reserve, expiry, average_start,
    fixed_until, id, underlying, product, type, barrier_type, monitoring, knocked, fixings, book, exposure,
    booking_model, bid, ask, qty, expiration, maturity, expirydate, optiontype, tradeid, positionid, nettingset,
    strikeprice, ticker]
  month-end/share-chain.csv: [type, strike, expiry, years, bid, ask, price, impliedvol, spot, quotedate, quotetime,
    underlying, series, volume, exercisestyle, callbid, callask, putbid, putask, strikeprice, spotbid, spotask,
    bideod, askeod, exdate, lasttradedate, calls, puts, symbol, callvolume, putvolume, amsettlement, spotbideod,
    spotaskeod, optiontype, cpflag, callput, putcall, cp, right, expiration, expirationdate, expirydate, expiredate,
    expdate, maturity, maturitydate, bestbid, bid1545, bidprice, offer, bestoffer, bestask, ask1545, askprice,
    offerprice, mid, midprice, impliedvolatility, implvolatility, impliedvolatility1545, iv, underlyinglast,
    underlyingprice, activeunderlyingprice1545, activeunderlyingprice, spotprice, underlyingbid1545, underlyingbid,
    underlyingask1545, underlyingask, underlyingbideod, underlyingaskeod, date, valuationdate, quotereadtime,
    quotedatetime, underlyingsymbol, ticker, root, optionroot, contractsymbol, optionsymbol, vol, tradevolume, cbid,
    cask, pbid, pask, cvolume, pvolume, contributor]
  month-end/curve.csv: [tenor, rate, years, maturity, term, zerorate]
  month-end/bank/sensitivities.csv: [exposure, input, sensitivity, assets, liabilities, cet1_share, source, reduce_to,
    risk_category, trading_book, currency]
  month-end/bank/inputs.csv: [input, fair, value, spread, exit_prices, tradable, exit_at_mid, contributor]
  month-end/bank/input-history.csv: [date, input, level]
  month-end/bank/adjustments.csv: [id, category, amount, fair_value, prudent_value, expected_value, upside_value,
    size, daily_volume, market_value, volatility, spread_volatility, price_impact, annual_cost, years, rate, loss,
    termination_rate, assets, liabilities, observations, cet1_share, source, reason, model, product, underlying,
    size_measure, run_off, risk_category, trading_book, currency]
  month-end/bank/reserves.csv: [id, amount, cet1_share, category, source, risk_category, trading_book, currency]
  posterior/implied-vols.csv: [date, spot, days, moneyness, implied_vol, bid, ask, volume, iv, impliedvolatility,
    tenor]
  posterior/prices.csv: [date, adjclose, symbol, close, price, last, value, data, datum, observationdate, timestamp,
    zamkniecie, zamknięcie, close/last, closeprice, schluss, adjustedclose]
  posterior/realised-variance.csv: [date, realisedvariance, symbol, bv, medrv, rv5, rv, value, realizedvariance,
    variance]
