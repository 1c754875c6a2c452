package org.pruval.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;

/** Chains under Black-Scholes, whose right values are known in closed form, and ways to damage them. */
public record BlackChain(double spot, double rate, double yield, double vol) {
    public static final LocalDate TODAY = LocalDate.of(2024, 3, 15);
    public static final List<LocalDate> EXPIRIES =
            Stream.of(14, 27, 40, 53, 79).map(weeks -> TODAY.plusWeeks(weeks)).toList();
    public static final String HEADER = "root,type,expiry,strike,bid,ask\n";

    /** Its call at 100 to 20 September 2024 is worth 11.2229. */
    public static final BlackChain PLAIN = new BlackChain(100, 0.05, 0, 0.35);

    public BlackChain times(double factor) {
        return new BlackChain(spot * factor, rate, this.yield, vol);
    }

    public double forward(LocalDate expiry) {
        return spot * Math.exp((rate - this.yield) * Schedule.years(TODAY, expiry));
    }

    /** Written out here, so that it owes nothing to the code under test. */
    public double price(OptionType type, double strike, LocalDate expiry) {
        double years = Schedule.years(TODAY, expiry);
        double deviation = vol * Math.sqrt(years);
        double d1 = Math.log(forward(expiry) / strike) / deviation + deviation / 2;
        int sign = type == OptionType.CALL ? 1 : -1;
        NormalDistribution normal = new NormalDistribution();
        return sign
                * Math.exp(-rate * years)
                * (forward(expiry) * normal.cumulativeProbability(sign * d1)
                        - strike * normal.cumulativeProbability(sign * (d1 - deviation)));
    }

    /** Strikes from 70 to 140% of spot in so many steps, and premiums in so many units for one. */
    public String rows(String root, List<LocalDate> expiries, int steps, double unit) {
        StringBuilder rows = new StringBuilder();
        for (LocalDate expiry : expiries) {
            for (int step = 0; step <= steps; step++) {
                double strike = Math.rint(100 * spot * (0.7 + 0.7 * step / steps)) / 100;
                for (OptionType type : OptionType.values()) {
                    double price = price(type, strike, expiry);
                    rows.append(Text.format(
                            "%s,%s,%s,%s,%.9f,%.9f\n",
                            root,
                            Names.of(type),
                            expiry,
                            Text.number(strike),
                            unit * Math.max(0, price - 3e-4 * spot),
                            unit * (price + 3e-4 * spot)));
                }
            }
        }
        return rows.toString();
    }

    public String rows(List<LocalDate> expiries) {
        return rows("XYZ", expiries, 14, 1);
    }

    /** A run of one call, under Black-Scholes alone. */
    public static Runs run(Path root, String terms, String chain) throws IOException {
        return new Runs(root)
                .write(
                        "run.yaml",
                        "valuationDate: " + TODAY
                                + "\npositions: positions.csv\nunderlyings:\n  XYZ: {quotes: chain.csv, " + terms
                                + "}\nmodelRisk: {models: [black-scholes], modelsPerClass: 60, benchmark: {years: [0.01, 3], maxQuotes: 40}}\nsimulation: {paths: 5000}\n")
                .write(
                        "positions.csv",
                        "id,underlying,product,type,strike,expiry\ncall,XYZ,vanilla,call,100,2024-09-20\n")
                .write("chain.csv", chain);
    }
}
