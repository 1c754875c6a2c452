package org.pruval.rates.trade;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.stat.StatUtils;
import org.pruval.market.Curve;
import org.pruval.product.rates.Coupon;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.prudent.price.Price;
import org.pruval.rates.RateMarket;
import org.pruval.rates.curve.FixedLeg;
import org.pruval.rates.gaussian.Dynamics;
import org.pruval.rates.gaussian.Flows;
import org.pruval.rates.gaussian.GaussianModel;
import org.pruval.rates.gaussian.Lattice;
import org.pruval.rates.volatility.Bachelier;

/**
 * A reverse floater. Each floating coupon is cap_rate - gearing x index, plus gearing caplets, which hedge it. An issuer's call is hedged
 * by coterminal swaptions too. One volatility cannot fit both, so the model is fitted to the swaptions, and each coupon is adjusted on the
 * lattice until it has its market value.
 */
final class FloaterTrade implements Trade {
    private final ReverseFloater note;
    private final List<Coupon> coupons;
    private final Curve curve;
    private final List<Hedge> hedges = new ArrayList<>();

    /** By coupon: the place of its index among the hedges, or -1. The coterminals come after all indices. */
    private final int[] indices;

    FloaterTrade(ReverseFloater note, RateMarket market, Curve curve) {
        this.note = note;
        this.coupons = note.coupons();
        this.curve = curve;
        indices = new int[coupons.size()];
        for (int i = 0; i < indices.length; i++) {
            Coupon coupon = coupons.get(i);
            indices[i] = note.floats(coupon) ? hedges.size() : -1;
            if (note.floats(coupon)) {
                hedges.add(IndexLaw.struck(
                        Hedge.on(
                                note.indexTenor() == null,
                                coupon.start(),
                                market.convention().index(note, coupon),
                                market,
                                curve),
                        note.strike()));
            }
        }
        hedges.addAll(coterminals(market));
    }

    /**
     * A call is hedged by the swap that it ends. Where the coupon steps up after the fixed ones, the issuer will call then
     * anyway, and what it decides before is the rest of the fixed coupons. The choice is made on the unmoved curve, so no delta jumps.
     */
    private List<Hedge> coterminals(RateMarket market) {
        int firstFloating =
                (int) coupons.stream().takeWhile(coupon -> !note.floats(coupon)).count();
        return IntStream.range(note.firstCall(), coupons.size())
                .mapToObj(call -> {
                    Hedge whole = atBreakEven(call, coupons.size(), market, curve);
                    Curve unmoved = market.today().curve();
                    return call < firstFloating
                                    && firstFloating < coupons.size()
                                    && rightToWait(atBreakEven(call, firstFloating, market, unmoved), unmoved)
                                            > rightToWait(atBreakEven(call, coupons.size(), market, unmoved), unmoved)
                            ? atBreakEven(call, firstFloating, market, curve)
                            : whole;
                })
                .toList();
    }

    /** The payer swaption's value. */
    private static double rightToWait(Hedge swaption, Curve on) {
        double strike = swaption.strikes()[0];
        return swaption.leg().annuity(on)
                * Bachelier.call(
                        swaption.forward(),
                        strike,
                        swaption.deviation(swaption.smile().at(strike - swaption.forward())));
    }

    /** Struck where the issuer would gain nothing by ending these coupons, after all rates had moved alike. */
    private Hedge atBreakEven(int call, int end, RateMarket market, Curve on) {
        List<Coupon> ended = coupons.subList(call, end);
        double date = ended.get(0).start();
        FixedLeg leg = new FixedLeg(
                date,
                ended.stream().mapToDouble(Coupon::end).toArray(),
                ended.stream().mapToDouble(Coupon::accrual).toArray());
        int count = ended.size();
        double[] funding = IntStream.range(0, count)
                .mapToDouble(i -> leg.period(i).rate(on))
                .toArray();
        double[] units = IntStream.range(0, count)
                .mapToDouble(i -> leg.period(i).annuity(on))
                .toArray();
        double[] forwards = IntStream.range(call, end)
                .mapToDouble(
                        i -> indices[i] < 0 ? 0 : hedges.get(indices[i]).leg().rate(on))
                .toArray();
        double move = new BrentSolver(1e-12)
                .solve(
                        200,
                        shift -> IntStream.range(0, count)
                                .mapToDouble(i ->
                                        units[i] * (expected(call + i, date, forwards[i] + shift) - funding[i] - shift))
                                .sum(),
                        -2,
                        2);
        Hedge swaption = Hedge.on(false, date, leg, market, on);
        return swaption.struck(swaption.forward() + move);
    }

    /** A coupon's rate as seen from a later date, on which its index has this forward. */
    private double expected(int coupon, double date, double forward) {
        if (indices[coupon] < 0) {
            return requireNonNullElse(coupons.get(coupon).known(), note.capRate());
        }
        Hedge index = hedges.get(indices[coupon]);
        double deviation = index.smile().at(note.strike() - index.forward()) * Math.sqrt(index.expiry() - date);
        return note.capRate() + note.gearing() * (Bachelier.call(forward, note.strike(), deviation) - forward);
    }

    /** Today's value of a rate of 1 for this coupon. */
    private double unit(int coupon) {
        return coupons.get(coupon).accrual()
                * curve.discount(coupons.get(coupon).end());
    }

    @Override
    public List<Hedge> hedges() {
        return hedges;
    }

    @Override
    public int exercises() {
        return note.calls();
    }

    @Override
    public Price price(Dynamics dynamics, double[][] volatilities) {
        double[] values = new double[coupons.size()];
        IndexLaw[] laws = new IndexLaw[coupons.size()];
        for (int i = 0; i < values.length; i++) {
            double rate = requireNonNullElse(coupons.get(i).known(), note.capRate());
            if (indices[i] >= 0) {
                IndexLaw law = IndexLaw.of(
                        hedges.get(indices[i]),
                        volatilities[indices[i]],
                        coupons.get(i).end(),
                        dynamics,
                        curve);
                laws[i] = law;
                rate += note.gearing() * (law.caplet() - law.mean());
            }
            values[i] = unit(i) * rate;
        }
        double straight = StatUtils.sum(values) + curve.discount(note.years());
        if (!note.callable()) {
            return new Price(straight, 0);
        }
        GaussianModel model = GaussianModel.fit(
                dynamics,
                IntStream.range(hedges.size() - exercises(), hedges.size())
                        .mapToObj(i -> hedges.get(i).target(volatilities[i][0], curve))
                        .toList());
        return new Price(straight - call(new Lattice(model), values, laws, volatilities), model.miss());
    }

    /** The issuer's right to end, on any date, the swap of the coupons against the floating rate. */
    private double call(Lattice lattice, double[] values, IndexLaw[] laws, double[][] volatilities) {
        double[][] swap = lattice.zeros();
        double[][] option = lattice.zeros();
        for (int i = coupons.size() - 1; i >= note.firstCall(); i--) {
            int date = i - note.firstCall();
            if (i < coupons.size() - 1) {
                swap = lattice.back(date, swap);
                option = lattice.back(date, option);
            }
            Coupon coupon = coupons.get(i);
            double[][] bond = lattice.value(date, Flows.ofBond(coupon.end(), curve));
            double[][] paid = indices[i] < 0
                    ? lattice.zeros()
                    : new LatticeIndex(lattice, bond, hedges.get(indices[i]))
                            .capletLessIndex(date, curve, laws[i], volatilities[indices[i]]);
            double geared = note.gearing() * coupon.accrual();
            // A fixed amount gives the coupon its market value, and the floating rate is par less the bond.
            double fixed = 1 + (values[i] - geared * lattice.mean(paid)) / curve.discount(coupon.end());
            double[][] held = lattice.map(paid, bond, (part, discount) -> geared * part + fixed * discount);
            double[][] net = lattice.map(
                    held, lattice.value(date, Flows.ofBond(coupon.start(), curve)), (value, par) -> value - par);
            swap = lattice.map(swap, net, Double::sum);
            option = lattice.better(swap, option);
        }
        return lattice.mean(option);
    }
}
