"""Times QuantLib on one core, and prints JSON.

Usage: quantlib_peer.py path-step | local-barrier | (surface|dax|american) CSV
"""

import csv
import functools
import itertools
import json
import math
import sys
import time
from typing import Callable

import QuantLib as ql

TODAY = ql.Date(5, 7, 2002)
DAYS = ql.Actual365Fixed()
SPOT = 100
TOLERANCE = 1e-8 * SPOT


def fastest(work: Callable[[], object], trials: int) -> float:
    times = []
    for _ in range(trials):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def flat(rate: float) -> ql.YieldTermStructureHandle:
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAYS))


def process() -> ql.HestonProcess:
    """As Workloads.HESTON and Workloads.CURVE."""
    return ql.HestonProcess(flat(0.02), flat(0), ql.QuoteHandle(ql.SimpleQuote(SPOT)), 0.03, 1.7, 0.04, 0.55, -0.8)


def call(strike: float, days: int) -> ql.VanillaOption:
    return ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Call, strike), ql.EuropeanExercise(TODAY + days))


def rows(path: str) -> list[dict[str, str]]:
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def path_step() -> dict:
    steps, paths = 252, 10_000

    def simulate() -> float:
        option = call(SPOT, 365)
        option.setPricingEngine(
            ql.MCEuropeanHestonEngine(process(), "pseudorandom", timeSteps=steps, requiredSamples=paths, seed=1)
        )
        return option.NPV()

    return {"seconds": fastest(simulate, 3) / (steps * paths)}


def surface(path: str) -> dict:
    """The fastest engine that is within the tolerance of a tight adaptive integral."""
    model = ql.HestonModel(process())
    options = [call(float(row["strike"]), int(row["days"])) for row in rows(path)]

    def prices(engine: ql.PricingEngine) -> list[float]:
        for option in options:
            option.setPricingEngine(engine)
        return [option.NPV() for option in options]

    def reprice() -> None:
        for option in options:
            option.recalculate()

    reference = prices(ql.AnalyticHestonEngine(model, 1e-12, 1_000_000))
    engines = {"exponential fitting": ql.ExponentialFittingHestonEngine(model)}
    engines |= {f"Gauss-Laguerre, {n} nodes": ql.AnalyticHestonEngine(model, n) for n in (32, 48, 64, 96, 128, 192)}
    engines |= {f"COS, {n} terms": ql.COSHestonEngine(model, 16, n) for n in (100, 200, 400, 800)}
    seconds = {}
    for name, engine in engines.items():
        if max(abs(a - b) for a, b in zip(prices(engine), reference)) <= TOLERANCE:
            seconds[name] = fastest(reprice, 20)
    best = min(seconds, key=seconds.__getitem__)
    fitted = max(abs(a - b) for a, b in zip(prices(engines["exponential fitting"]), reference))
    return {
        "seconds": seconds[best],
        "engine": best,
        "reference": reference,
        "fittingSeconds": fastest(reprice, 20),
        "fittingError": fitted / SPOT,
    }


def dax(path: str) -> dict:
    """Levenberg-Marquardt on implied volatilities, with the quickest engine that ends at the published error."""
    quotes, spot = rows(path), 4468.17
    rates = sorted({(int(row["test_days"]), float(row["test_zero_rate"])) for row in quotes})
    curve = ql.YieldTermStructureHandle(
        ql.DiscountCurve(
            [TODAY] + [TODAY + days for days, _ in rates],
            [1] + [math.exp(-rate * days / 365) for days, rate in rates],
            DAYS,
        )
    )
    level = ql.QuoteHandle(ql.SimpleQuote(spot))
    model = ql.HestonModel(ql.HestonProcess(curve, flat(0), level, 0.1, 1, 0.1, 0.5, -0.5))
    start = model.params()
    helpers = [
        ql.HestonModelHelper(
            ql.Period(int(row["test_days"]), ql.Days),
            ql.NullCalendar(),
            spot,
            float(row["strike"]),
            ql.QuoteHandle(ql.SimpleQuote(float(row["implied_vol"]))),
            curve,
            flat(0),
            ql.BlackCalibrationHelper.ImpliedVolError,
        )
        for row in quotes
    ]

    def calibrate() -> None:
        model.setParams(start)
        model.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))

    seconds = []
    for engine in (ql.ExponentialFittingHestonEngine(model), ql.AnalyticHestonEngine(model, 64)):
        for helper in helpers:
            helper.setPricingEngine(engine)
        taken = fastest(calibrate, 3)
        if abs(sum((100 * helper.calibrationError()) ** 2 for helper in helpers) - 177.23) < 0.1:
            seconds.append(taken)
    return {"seconds": min(seconds)}


def local_market() -> ql.GeneralizedBlackScholesProcess:
    """Andreasen and Huge's fit to Surfaces.EUROSTOXX. Dupire's formula on a table takes 50 times as long to read."""
    spot, rate, dividends = ql.QuoteHandle(ql.SimpleQuote(SPOT)), flat(0.02), flat(0.01)
    heston = ql.HestonModel(ql.HestonProcess(rate, dividends, spot, 0.0654, 0.6067, 0.0707, 0.2928, -0.7571))
    exact = ql.HestonBlackVolSurface(ql.HestonModelHandle(heston))
    quotes = ql.CalibrationSet()
    for strike, day in itertools.product(range(30, 146, 5), (30, 61, 91, 137, 182, 228, 274, 320, 365, 400)):
        vol = exact.blackVol(day / 365, strike)
        if abs(math.log(strike / SPOT)) < 4 * vol * math.sqrt(day / 365):
            quotes.push_back((call(strike, day), ql.SimpleQuote(vol)))
    fitted = ql.AndreasenHugeLocalVolAdapter(ql.AndreasenHugeVolatilityInterpl(quotes, spot, rate, dividends))
    fitted.enableExtrapolation()
    return ql.GeneralizedBlackScholesProcess(
        spot, dividends, rate, ql.BlackVolTermStructureHandle(exact), ql.LocalVolTermStructureHandle(fitted)
    )


def local_barrier() -> dict:
    """The quickest grid that is within 0.1% of its own surface's limit, and stays so when either axis is doubled."""
    market = local_market()
    option = ql.BarrierOption(
        ql.Barrier.UpOut, 130, 0, ql.PlainVanillaPayoff(ql.Option.Call, SPOT), ql.EuropeanExercise(TODAY + 365)
    )

    def plain(steps: int, nodes: int) -> float:
        engine = ql.FdBlackScholesBarrierEngine(market, steps, nodes, 1, ql.FdmSchemeDesc.Douglas(), True)
        option.setPricingEngine(engine)
        return option.NPV()

    def extrapolated(steps: int, nodes: int) -> float:
        """The engine's error is of first order in time."""
        return 2 * plain(steps, nodes) - plain(steps // 2, nodes)

    limit = extrapolated(8000, 1600)

    def quickest(price: Callable[[int, int], float]) -> dict:
        known = functools.cache(price)
        sizes = itertools.product([2 * round(10 * 2 ** (i / 2)) for i in range(16)], (25, 50, 100, 200, 400))
        for steps, nodes in sorted(sizes, key=math.prod):
            grids = ((steps, nodes), (2 * steps, nodes), (steps, 2 * nodes))
            if all(abs(known(*grid) / limit - 1) < 1e-3 for grid in grids):
                return {"grid": f"{steps} steps of {nodes} nodes", "seconds": fastest(lambda: price(steps, nodes), 20)}
        raise ArithmeticError("no grid is within 0.1%")

    return {"limit": limit, "plain": quickest(plain), "extrapolated": quickest(extrapolated)}


def american_put(row: dict[str, str], engine: Callable[[object], object]) -> ql.VanillaOption:
    vol = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), float(row["vol"]), DAYS))
    spot = ql.QuoteHandle(ql.SimpleQuote(float(row["spot"])))
    exercise = ql.AmericanExercise(TODAY, TODAY + int(row["days"]))
    option = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, SPOT), exercise)
    market = ql.BlackScholesMertonProcess(spot, flat(float(row["q"])), flat(float(row["r"])), vol)
    option.setPricingEngine(engine(market))
    return option


def american(path: str) -> dict[str, object]:
    """Each engine's time for one put and its root mean square error, against the most precise scheme."""
    fixed_point = ql.QdFpAmericanEngine

    def scheme(chosen: object) -> Callable[[object], object]:
        return lambda market: fixed_point(market, chosen)

    engines: dict[str, Callable[[object], object]] = {
        "Ju": ql.JuQuadraticApproximationEngine,
        "QD+": ql.QdPlusAmericanEngine,
        "QdFp fast": scheme(fixed_point.fastScheme()),
        "QdFp accurate": scheme(fixed_point.accurateScheme()),
    }
    coarse = ((5, 1, 4, 15), (7, 2, 5, 21), (7, 3, 6, 27), (11, 4, 8, 31), (15, 5, 10, 41))
    for sizes in (*coarse, (25, 8, 14, 61), (25, 12, 16, 101), (25, 16, 20, 127), (41, 16, 24, 151)):
        engines[f"QdFp {sizes}"] = scheme(ql.QdFpLegendreScheme(*sizes))
    puts = rows(path)
    start = time.perf_counter()
    reference = [american_put(row, scheme(fixed_point.highPrecisionScheme())).NPV() for row in puts]
    results = [{"engine": "QdFp high precision", "seconds": (time.perf_counter() - start) / len(puts), "error": 0.0}]
    for name, engine in engines.items():
        seconds = []
        for _ in range(3):
            options = [american_put(row, engine) for row in puts]
            start = time.perf_counter()
            prices = [option.NPV() for option in options]
            seconds.append((time.perf_counter() - start) / len(puts))
        error = math.dist(prices, reference) / math.sqrt(len(puts))
        results.append({"engine": name, "seconds": min(seconds), "error": error})
    return {"reference": reference, "engines": results}


if __name__ == "__main__":
    ql.Settings.instance().evaluationDate = TODAY
    WORK = {work.__name__.replace("_", "-"): work for work in (path_step, local_barrier, surface, dax, american)}
    print(json.dumps(WORK[sys.argv[1]](*sys.argv[2:])))
