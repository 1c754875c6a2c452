package org.pruval.report.content;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hipparchus.stat.StatUtils;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.modelrisk.Weighting;
import org.pruval.prudent.Assessment;
import org.pruval.prudent.Category;
import org.pruval.report.table.Format;
import org.pruval.result.ExposureResult;
import org.pruval.result.Figures;
import org.pruval.result.ModelRisk;
import org.pruval.result.Result;
import org.pruval.result.ava.AssessmentResult;
import org.pruval.result.ava.AvaLineResult;
import org.pruval.result.ava.ConcentrationResult;
import org.pruval.result.ava.RulesResult;
import org.pruval.spool.Ids;
import org.pruval.spool.Spool;

/** What drives an AVA line, in a short paragraph that is made from the result. */
public final class Drivers {
    /** The name of an input whose level is a volatility, as a decimal. */
    private static final Pattern VOLATILITY = Pattern.compile(" vol \\d");

    private final Result result;
    private final Format money;
    private final Map<String, ExposureResult> exposures;
    private final Map<String, Double> fallBacks;

    public Drivers(Result result) {
        this.result = result;
        money = Format.money(result);
        exposures = result.exposures().stream().collect(Collectors.toMap(ExposureResult::id, exposure -> exposure));
        fallBacks = result.avaLines().stream()
                .filter(line -> line.exposure().category().fallBack())
                .collect(Collectors.toMap(line -> line.exposure().id(), AvaLineResult::total, Double::sum));
    }

    /** The largest lines, as far as each is a fiftieth of the total. */
    public List<AvaLineResult> large(int most) {
        return ValuationTables.ranked(result.avaLines()).stream()
                .filter(line -> line.total() > requireNonNull(result.ava().total()) / 50)
                .limit(most)
                .toList();
    }

    public String title(AvaLineResult line) {
        return Wording.exposure(line.exposure().id()) + ": " + Wording.kind(Names.of(line.category())) + ", "
                + result.currency() + " " + money.text(line.total());
    }

    public String paragraph(AvaLineResult line) {
        return cause(line.exposure()) + " " + arithmetic(line) + otherFallBacks(line);
    }

    private String cause(AssessmentResult line) {
        ExposureResult exposure = line.basis() == Assessment.Basis.MODELS ? exposures.get(line.id()) : null;
        ConcentrationResult concentration = line.detail().concentration();
        AssessmentResult.InputLevels levels = line.detail().levels();
        if (exposure != null) {
            return (line.parts().size() > 1 ? "It nets " : "It holds ") + holdings(line) + ". "
                    + models(exposure.figures());
        }
        if (line.category().fallBack()) {
            return "There are no usable prices or models for " + holdings(line)
                    + ", so the fall-back of Article 7 applies. It takes " + fallBack(line.category()) + ".";
        }
        if (line.category() == Category.SIMPLIFIED) {
            return "The simplified approach takes "
                    + percent(result.rules().rates().simplified())
                    + " of the fair values that count towards the threshold.";
        }
        if (line.basis() == Assessment.Basis.ZERO) {
            return "It is taken as zero (" + Assessment.reasonOfZero(line.note()) + ").";
        }
        if (line.basis() == Assessment.Basis.EXPERT) {
            return "It rests on expert judgement (" + line.note() + ").";
        }
        if (concentration != null) {
            return Text.format(
                    "The holding is worth %s, and would take %,d days to sell, where the law allows for %d. The charge is what its price could lose in the extra time, at a volatility of %s a year%s.",
                    money.text(concentration.marketValue()),
                    concentration.exitDays(),
                    result.rules().rates().exitDays(),
                    percent(concentration.volatility()),
                    concentration.priceImpact() > 0 ? ", and what the sale itself would move it" : "");
        }
        if (levels != null && levels.sample().length > 0) {
            return prices(line, levels);
        }
        if (line.note().endsWith("lines, added")) {
            return "It adds up " + line.note().replace("lines, added", "smaller instruments")
                    + ", each assessed on its own prices. The workbook lists them.";
        }
        return "It comes from "
                + line.parts().stream()
                        .findFirst()
                        .map(part -> part.file() + ", row " + part.row())
                        .orElse("the run") + ", as " + (line.note().startsWith("the ") ? "" : "the ") + line.note()
                + ".";
    }

    private String fallBack(Category category) {
        RulesResult.Rates rates = result.rules().rates();
        return switch (category) {
            case FALL_BACK_PROFIT -> percent(rates.fallBackProfit()) + " of the profit that has not been realised";
            case FALL_BACK_NOTIONAL -> percent(rates.fallBackNotional()) + " of the notional amount";
            default ->
                percent(rates.fallBackInception())
                        + " of the fair value, less any profit that has not been realised, which is charged apart";
        };
    }

    /** The fall-back charges one position in up to three lines. */
    private String otherFallBacks(AvaLineResult line) {
        double all = fallBacks.getOrDefault(line.exposure().id(), 0.0);
        return line.exposure().category().fallBack() && Wording.shows(money, all - line.total())
                ? " With its other fall-back charges, the position costs " + money.text(all) + "."
                : "";
    }

    /** Of a position or an exposure that has a value. */
    public String models(Figures figures) {
        ModelRisk risk = requireNonNull(figures.modelRisk());
        StringBuilder text = new StringBuilder("The fair value is " + money.text(figures.fairValue()) + ".");
        Figures.Histogram distribution = figures.distribution();
        List<Map.Entry<String, Double>> weighed = figures.byClass().entrySet().stream()
                .filter(fit -> distribution != null
                        && StatUtils.sum(distribution.weights().getOrDefault(fit.getKey(), new double[1])) > 0.005)
                .sorted(Map.Entry.comparingByValue())
                .toList();
        if (weighed.size() > 1) {
            Map.Entry<String, Double> highest = weighed.get(weighed.size() - 1);
            text.append(Text.format(
                    " At their best fits, the models that carry %s weight give from %s (%s) to %s (%s).",
                    risk.weighting() == Weighting.EVIDENCE ? "evidence" : "plausible",
                    money.text(weighed.get(0).getValue()),
                    weighed.get(0).getKey(),
                    money.text(highest.getValue()),
                    highest.getKey()));
        }
        if (weighed.size() > 1
                && requireNonNull(figures.fairValue())
                        > weighed.get(weighed.size() - 1).getValue()) {
            text.append(" A fair value can lie beyond those: it is booked, quoted, or a mean over many fits.");
        }
        text.append(" The prudent value, which is reached with " + Wording.confidence(result) + " confidence, is "
                + money.text(figures.prudentValue())
                + (risk.setBy() == null ? "." : ", and is set by the " + risk.setBy() + " models."));
        if (risk.calibrationAva() != null && risk.ava() > 0) {
            double share = Math.min(1, risk.calibrationAva() / risk.ava());
            text.append(Text.format(
                    share > 0.5
                            ? " What the quotes leave open within that model makes %.0f%% of the AVA."
                            : " The choice of model, with any gap to a booked value, makes %.0f%% of the AVA.",
                    100 * Math.max(share, 1 - share)));
        }
        return text.toString();
    }

    private String prices(AssessmentResult line, AssessmentResult.InputLevels levels) {
        boolean volatility = VOLATILITY.matcher(line.id()).find() && Math.abs(levels.fair()) < 2;
        DoubleFunction<String> level = value -> volatility ? Text.format("%.3f%%", 100 * value) : Text.number(value);
        String sample = "from " + level.apply(StatUtils.min(levels.sample())) + " to "
                + level.apply(StatUtils.max(levels.sample())) + ". ";
        double step = Math.abs(levels.fair()) < 2 ? 0.01 : 1;
        String exposure = levels.fair() == levels.prudent()
                ? "It is the net exposure of " + holdings(line) + ". "
                : Text.format(
                        "It comes from %s, which %s %s if this input rose by %s. ",
                        holdings(line),
                        LevelTables.sensitivity(line) > 0 ? "would gain" : "would lose",
                        money.text(step * Math.abs(LevelTables.sensitivity(line))),
                        volatility
                                ? "one percentage point"
                                : Text.number(step) + ", in the unit in which it is quoted");
        return exposure
                + "The input's fair level is " + level.apply(levels.fair()) + ". "
                + (line.category() == Category.CLOSE_OUT_COSTS
                        ? "The " + levels.sample().length + " quoted spreads between bid and ask run " + sample
                                + "Paying half of a prudently wide one means an exit at "
                        : "The " + levels.sample().length
                                + (line.note().contains(" exit price")
                                        ? " quotes on the side where the bank would exit run "
                                        : " plausible levels run ")
                                + sample + "The prudent one is ")
                + level.apply(levels.prudent()) + ".";
    }

    /** The largest first. */
    private static String holdings(AssessmentResult line) {
        return Text.some(
                Spool.sorted(line.parts().stream(), Comparator.comparingDouble(part -> -Math.abs(part.weight())))
                        .stream()
                        .map(part -> part.id().replace(" / " + line.id(), ""))
                        .collect(Ids.collector()));
    }

    private String arithmetic(AvaLineResult line) {
        List<String> steps = new ArrayList<>();
        BiConsumer<String, Double> step = (words, amount) -> {
            if (Wording.shows(money, amount)) {
                steps.add(words.replace("#", money.text(amount)));
            }
        };
        double offset = Math.max(0, line.exposure().gap() - line.reserve() - line.overlap());
        step.accept("a booked reserve takes off #", line.reserve());
        step.accept("# is counted in another line", line.overlap());
        step.accept("# does not reach CET1 capital", offset - line.ava());
        step.accept("diversification takes off #", line.ava() - line.aggregated());
        step.accept("operational risk adds #", line.operationalRisk());
        return steps.isEmpty()
                ? "That gives " + money.text(line.total()) + "."
                : "The gap is " + money.text(line.exposure().gap()) + ". Then " + Wording.list(steps) + ", which gives "
                        + money.text(line.total()) + ".";
    }

    private static String percent(double share) {
        return Text.number(100 * share) + "%";
    }
}
