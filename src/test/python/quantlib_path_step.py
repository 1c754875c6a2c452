"""Prints the nanoseconds that QuantLib takes for one Heston QE path-step, on one core."""

import time

import QuantLib as ql

STEPS = 252
PATHS = 20_000


def seconds() -> float:
    today = ql.Date(31, 5, 2019)
    ql.Settings.instance().evaluationDate = today
    flat = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.02, ql.Actual365Fixed()))
    spot = ql.QuoteHandle(ql.SimpleQuote(100))
    process = ql.HestonProcess(flat, flat, spot, 0.03, 1.7, 0.04, 0.55, -0.8)
    payoff = ql.PlainVanillaPayoff(ql.Option.Call, 100)
    option = ql.VanillaOption(payoff, ql.EuropeanExercise(today + 365))
    option.setPricingEngine(
        ql.MCEuropeanHestonEngine(process, "pseudorandom", timeSteps=STEPS, requiredSamples=PATHS, seed=1)
    )
    start = time.perf_counter()
    option.NPV()
    return time.perf_counter() - start


if __name__ == "__main__":
    print(min(seconds() for _ in range(3)) / (STEPS * PATHS) * 1e9)
