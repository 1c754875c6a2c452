package org.pruval.testing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.OptionType;
import org.pruval.contract.Schedule;

/**
 * Cox, Ross and Rubinstein's tree, which owes nothing to the code under test. At a cash dividend its values are read off a parabola at the
 * dropped price, as in Vellekoop and Nieuwenhuis (2006).
 *
 * @param dividends amounts, by years
 */
public record Tree(double spot, double rate, double yield, double vol, Map<Double, Double> dividends) {
    /** Nodes beyond the tree's own, so that a dropped price stays among them. */
    private static final int SPARE = 30;

    /** The mean of two neighbouring step counts, which damps the tree's swing. */
    public double price(OptionType type, double strike, double years, boolean american, int steps) {
        return (once(type, strike, years, american, steps) + once(type, strike, years, american, steps + 1)) / 2;
    }

    private double once(OptionType type, double strike, double years, boolean american, int steps) {
        double dt = years / steps;
        double up = Math.exp(vol * Math.sqrt(dt));
        double chance = (Math.exp((rate - this.yield) * dt) - 1 / up) / (up - 1 / up);
        double discount = Math.exp(-rate * dt);
        double[] drops = new double[steps + 1];
        dividends.forEach((time, amount) ->
                drops[(int) Math.min(steps, Math.round(time / dt))] += time <= years ? amount : 0);
        double[] values = new double[steps + SPARE + 1];
        double[] levels = new double[values.length];
        for (int step = steps; step >= 0; step--) {
            int nodes = step + SPARE + 1;
            for (int i = 0; i < nodes; i++) {
                levels[i] = i == 0 ? spot * Math.pow(up, -step - 2 * SPARE) : levels[i - 1] * up * up;
                double held = step == steps ? 0 : discount * (chance * values[i + 1] + (1 - chance) * values[i]);
                values[i] = american || step == steps ? Math.max(held, type.payoff(levels[i], strike)) : held;
            }
            double[] after = drops[step] > 0 ? values.clone() : values;
            for (int i = 0; i < nodes && drops[step] > 0; i++) {
                double level = levels[i] - drops[step];
                int at = Math.max(0, Math.min(nodes - 3, -Arrays.binarySearch(levels, 0, nodes, level) - 2));
                double left = (after[at + 1] - after[at]) / (levels[at + 1] - levels[at]);
                double right = (after[at + 2] - after[at + 1]) / (levels[at + 2] - levels[at + 1]);
                double bend = level < levels[0] ? 0 : (right - left) / (levels[at + 2] - levels[at]);
                values[i] = after[at] + (level - levels[at]) * (left + bend * (level - levels[at + 1]));
                values[i] = american ? Math.max(values[i], type.payoff(levels[i], strike)) : values[i];
            }
        }
        return values[SPARE];
    }

    /** American quotes at strikes from 60 to 140% of the spot. */
    public String chain(LocalDate today, List<LocalDate> expiries) {
        return chain(today, expiries, 0.01);
    }

    /** @param width half a spread, as a share of the price */
    public String chain(LocalDate today, List<LocalDate> expiries, double width) {
        StringBuilder chain = new StringBuilder("type,expiry,strike,bid,ask\n");
        for (LocalDate expiry : expiries) {
            for (int percent = 60; percent <= 140; percent += 5) {
                for (OptionType type : OptionType.values()) {
                    double price = price(type, spot * percent / 100, Schedule.years(today, expiry), true, 400);
                    double half = Math.max(3e-4 * spot, width * price);
                    chain.append(Text.format(
                            "%s,%s,%s,%.3f,%.3f\n",
                            Names.of(type),
                            expiry,
                            Text.number(spot * percent / 100),
                            Math.max(0, price - half),
                            price + half));
                }
            }
        }
        return chain.toString();
    }
}
