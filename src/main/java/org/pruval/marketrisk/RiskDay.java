package org.pruval.marketrisk;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Shocks;
import org.pruval.market.Black;
import org.pruval.product.equity.Vanilla;

/** The book as it would have stood on one day, and its risk from what was known then. */
final class RiskDay {
    private static final double DAYS = 252;

    private final RiskBook book;
    private final MarketRiskSettings settings;
    private final Moments moments;
    private final int day;
    private final long seed;
    private final List<Moments.Window> windows;

    /** From this day to the valuation date, in years: the options were that much longer then. */
    private final double earlier;

    private double @Nullable [][] root;

    RiskDay(RiskBook book, MarketRiskSettings settings, Moments moments, int day, long seed) {
        this.book = book;
        this.settings = settings;
        this.moments = moments;
        this.day = day;
        this.seed = Shocks.key(seed, book.dates().get(day).toEpochDay());
        windows = book.assets().stream()
                .map(asset -> moments.of(asset.returns(), day))
                .toList();
        earlier =
                day == book.dates().size() - 1 ? 0 : Schedule.years(book.dates().get(day), book.today());
    }

    double value(RiskBook.Line line) {
        return price(line, 0).applyAsDouble(1);
    }

    /** The line's value after so many days, from its asset's growth. Options are revalued in full, by Black-Scholes. */
    private DoubleUnaryOperator price(RiskBook.Line line, int horizon) {
        RiskBook.Asset asset = book.assets().get(line.asset());
        double spot = asset.levels()[day];
        Vanilla option = line.option();
        if (option == null) {
            return growth -> line.units() * spot * growth;
        }
        double years = Math.max(0, option.years() + earlier - horizon / DAYS);
        double forward = spot * FastMath.exp((asset.rate() - asset.dividendYield()) * years);
        double size = line.units() * FastMath.exp(-asset.rate() * years);
        double deviation = Math.sqrt(years)
                * (line.volatility() != null
                        ? line.volatility()
                        : windows.get(line.asset()).deviation() * Math.sqrt(DAYS));
        return growth -> size * Black.price(option.type(), forward * growth, option.strike(), deviation);
    }

    /** What the unchanged book lost over the days that followed. */
    double realisedLoss(int horizon) {
        return book.lines().stream()
                .mapToDouble(line -> value(line)
                        - price(line, horizon)
                                .applyAsDouble(FastMath.exp(StatUtils.sum(
                                        book.assets().get(line.asset()).returns(), day + 1, horizon))))
                .sum();
    }

    Losses losses(MarketRiskSettings.Approach approach, int horizon) {
        if (approach == MarketRiskSettings.Approach.PARAMETRIC) {
            Moments.Window whole = portfolio();
            return new Losses.Lognormal(
                    StatUtils.sum(stocks()), whole.mean() * horizon, whole.deviation() * Math.sqrt(horizon));
        }
        return Losses.Sampled.of(losses(scenarios(approach, horizon), horizon));
    }

    /** By line. They add up to the shortfall: each is the line's mean loss in the book's tail. */
    double[] contributions(MarketRiskSettings.Approach approach, int horizon, double confidence) {
        if (approach == MarketRiskSettings.Approach.PARAMETRIC) {
            // The formula knows the whole book only, so its shortfall is shared by covariance with it.
            double[] whole = portfolio().centred();
            double[] shares = book.lines().stream()
                    .mapToDouble(line -> value(line)
                            * MathArrays.linearCombination(
                                    windows.get(line.asset()).centred(), whole))
                    .toArray();
            return StatUtils.sum(shares) == 0
                    ? shares
                    : MathArrays.normalizeArray(
                            shares, losses(approach, horizon).shortfall(confidence));
        }
        Scenarios scenarios = scenarios(approach, horizon);
        double[] losses = losses(scenarios, horizon);
        double var = Losses.Sampled.of(losses).valueAtRisk(confidence);
        double tail = (1 - confidence) * losses.length;
        double atVar = (tail - Arrays.stream(losses).filter(loss -> loss > var).count())
                / Arrays.stream(losses).filter(loss -> loss == var).count();
        double[] contributions = book.lines().stream().mapToDouble(this::value).toArray();
        scenarios.each((first, count, growth) -> {
            int[] worst = IntStream.range(0, count)
                    .filter(i -> losses[first + i] >= var)
                    .toArray();
            for (int index = 0; index < contributions.length; index++) {
                RiskBook.Line line = book.lines().get(index);
                DoubleUnaryOperator price = price(line, horizon);
                for (int i : worst) {
                    contributions[index] -=
                            (losses[first + i] > var ? 1 : atVar) / tail * price.applyAsDouble(growth[line.asset()][i]);
                }
            }
        });
        return contributions;
    }

    /** The value held in each asset's stock. */
    private double[] stocks() {
        double[] stocks = new double[windows.size()];
        book.lines().stream()
                .filter(line -> line.option() == null)
                .forEach(line -> stocks[line.asset()] += value(line));
        return stocks;
    }

    /** The log returns that today's holdings would have had. */
    private Moments.Window portfolio() {
        double[] shares = MathArrays.normalizeArray(stocks(), 1);
        double[] returns = new double[settings.window()];
        for (int i = 0; i < returns.length; i++) {
            double growth = 0;
            for (int asset = 0; asset < shares.length; asset++) {
                growth +=
                        shares[asset] * FastMath.exp(book.assets().get(asset).returns()[day + 1 - returns.length + i]);
            }
            returns[i] = FastMath.log(growth);
        }
        return moments.of(returns, returns.length - 1);
    }

    private Scenarios scenarios(MarketRiskSettings.Approach approach, int horizon) {
        if (approach == MarketRiskSettings.Approach.HISTORICAL) {
            return new Scenarios.Historical(book, day, settings.window(), horizon);
        }
        if (root == null) {
            root = Moments.root(windows);
        }
        return new Scenarios.Simulated(
                windows.stream().mapToDouble(Moments.Window::mean).toArray(), root, horizon, settings.paths(), seed);
    }

    private double[] losses(Scenarios scenarios, int horizon) {
        double[] stocks = stocks();
        List<RiskBook.Line> options =
                book.lines().stream().filter(line -> line.option() != null).toList();
        List<DoubleUnaryOperator> prices =
                options.stream().map(line -> price(line, horizon)).toList();
        double[] losses = new double[scenarios.count()];
        Arrays.fill(losses, options.stream().mapToDouble(this::value).sum());
        scenarios.each((first, count, growth) -> {
            double[] block = new double[count];
            for (int asset = 0; asset < stocks.length; asset++) {
                double held = stocks[asset];
                double[] row = growth[asset];
                for (int i = 0; i < count; i++) {
                    block[i] += held * (1 - row[i]);
                }
            }
            for (int i = 0; i < count; i++) {
                for (int k = 0; k < prices.size(); k++) {
                    block[i] -=
                            prices.get(k).applyAsDouble(growth[options.get(k).asset()][i]);
                }
                losses[first + i] += block[i];
            }
        });
        return losses;
    }
}
