package org.pruval.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.pruval.contract.Monitoring;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.Bates;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.model.parametric.Heston;
import org.pruval.model.parametric.Models;
import org.pruval.model.parametric.NigCir;
import org.pruval.model.parametric.Svcj;
import org.pruval.model.parametric.Svls;
import org.pruval.model.parametric.Svvg;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.Pricer;
import org.pruval.product.equity.Barrier;
import org.pruval.product.equity.BarrierType;
import org.pruval.product.equity.Vanilla;

/** Short ways to build and price products. */
public final class Prices {
    private Prices() {}

    public static Pricer.Price of(EquityProduct product, Model model, Curve curve, int paths) {
        return all(List.of(product), model, curve, 1, paths).get(0);
    }

    public static List<Pricer.Price> all(List<EquityProduct> products, Model model, Curve curve, long seed, int paths) {
        return Pricer.price(products, model, curve, null, new Pricer.Effort(seed, paths, Double.POSITIVE_INFINITY));
    }

    /** By whichever method reaches the error that {@code value} aims at. */
    public static Pricer.Price toTolerance(EquityProduct product, Model model, Curve curve) {
        return Pricer.price(List.of(product), model, curve, null, new Pricer.Effort(1, null, Double.POSITIVE_INFINITY))
                .get(0);
    }

    public static double exact(EquityProduct product, Model model, Curve curve) {
        return of(product, model, curve, 1000).price();
    }

    public static Vanilla call(double strike, double years) {
        return new Vanilla(OptionType.CALL, strike, years);
    }

    public static Vanilla put(double strike, double years) {
        return new Vanilla(OptionType.PUT, strike, years);
    }

    public static Barrier barrier(
            Vanilla option, double level, BarrierType kind, Monitoring monitoring, double rebate) {
        return new Barrier(
                option,
                level,
                kind,
                monitoring,
                Schedule.Even.upTo(option.years(), (int) Math.round(252 * option.years())),
                rebate,
                false);
    }

    /** One model of each class; the variances of the last four often touch zero. */
    public static List<Model> models() {
        return List.of(
                new BlackScholes(0.25),
                new Heston(0.04, 1.5, 0.05, 0.9, -0.7),
                new Bates(new Heston(0.03, 2, 0.04, 0.6, -0.6), 1.2, -0.08, 0.12),
                new NigCir(3, 0.5, 2.9, 0.42, 18, -8.8),
                nigSv());
    }

    /** Near its fit to the S&P 500. */
    public static Model nigSv() {
        return Models.named("nig-sv").model(new double[] {0.8, 1.2, 1.9, 0.16, 12, -6, -0.12});
    }

    /** SVCJ, SVVG, SVLS and SVTF. */
    public static List<Model> jumpModels() {
        Heston heston = new Heston(0.03, 2, 0.04, 0.55, -0.7);
        return List.of(
                new Svcj(heston, 2, -0.05, 0.05, 0.06, -0.4),
                new Svvg(heston, -0.15, 0.14, 0.2),
                new Svls(heston, 1.6, 0.09),
                Models.named("svtf").model(new double[] {
                    0.015, 9, 0.008, 0.3, -0.8, 0.012, 1.2, 0.02, 0.2, -0.7, 1.5, 0.7, 50, 0.5, 0.04, 9, 20, 40, 0.2,
                    90, 15, 0.5, 20, 50, 0.1
                }));
    }

    /** Within four standard errors, plus the reference's own tolerance. */
    public static void assertClose(Pricer.Price price, double expected, double tolerance, Object what) {
        assertThat(price.price())
                .as("%s, error %s", what, price.standardError())
                .isCloseTo(expected, within(4 * price.standardError() + tolerance));
    }
}
