package org.pruval.estimation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.Well19937c;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pruval.base.Parallel;
import org.pruval.base.Text;
import org.pruval.calibration.Unknown;
import org.pruval.kernel.Shocks;
import org.pruval.model.fourier.Complexes;
import org.pruval.modelrisk.RiskSplit;
import org.pruval.modelrisk.sampling.Convergence;

/**
 * What the chains of one model and window come to.
 *
 * @param days and {@code later}: the window's, and those of the forecasts
 */
public record WindowFit(Chains chains, List<DayFit> days, List<DayFit> later) {
    private static final int TRACE_POINTS = 50;
    private static final double MOST_R_HAT = 1.05;
    private static final double ENOUGH = 100;

    /**
     * @param returns how many SOP used
     * @param rHat the greatest over the parameters, and {@code effectiveSize} the least
     */
    public record Chains(
            LocalDate from,
            LocalDate to,
            int days,
            int returns,
            boolean converged,
            double rHat,
            double effectiveSize,
            double acceptance,
            List<Marginal> parameters) {}

    /**
     * @param low and {@code high}: the central 90%
     * @param trace by chain, evenly thinned
     */
    public record Marginal(
            String name,
            double mean,
            double deviation,
            double low,
            double high,
            double rHat,
            double effectiveSize,
            List<double[]> trace) {}

    /** @param volatility and {@code jump}: the posterior means of the diffusion's volatility and of the log jump */
    public record DayFit(
            LocalDate date,
            @Nullable Double volatility,
            @Nullable Double jump,
            List<RiskSplit> options) {}

    /** @param legs by chain */
    public static WindowFit of(
            Window window,
            String model,
            EstimationSettings settings,
            WarmUp warmUp,
            List<List<MarkovChain.Stretch>> legs,
            double tail,
            long seed) {
        JointLikelihood likelihood = window.likelihood(model, settings).near(warmUp.mode());
        List<Map<String, Double>> draws = legs.stream()
                .flatMap(List::stream)
                .flatMap(leg -> leg.kept().stream())
                .map(point -> Unknown.values(likelihood.unknowns(), point))
                .toList();
        List<JointLikelihood.Latent> latents =
                Parallel.map(draws.size(), i -> likelihood.draw(draws.get(i), new Well19937c(Shocks.key(seed, i))));
        List<Marginal> parameters = Stream.concat(
                        marginals(draws, legs.size()),
                        marginals(
                                latents.stream()
                                        .map(JointLikelihood.Latent::derived)
                                        .toList(),
                                legs.size()))
                .toList();
        double rHat = parameters.stream().mapToDouble(Marginal::rHat).max().orElseThrow();
        double effective =
                parameters.stream().mapToDouble(Marginal::effectiveSize).min().orElseThrow();
        boolean sop = window.method() == EstimationSettings.Methodology.SOP;
        Chains chains = new Chains(
                window.from(),
                window.to(),
                window.panel().days().size(),
                sop ? window.series().indexOf(window.to()) : 0,
                rHat <= MOST_R_HAT
                        && effective >= ENOUGH
                        && !(sop && settings.acceptance() == EstimationSettings.Acceptance.PUBLISHED),
                rHat,
                effective,
                legs.stream()
                                .flatMap(List::stream)
                                .mapToDouble(MarkovChain.Stretch::accepted)
                                .sum()
                        / legs.size()
                        / settings.steps(),
                parameters);
        List<DayFit> days = priced(window, model, draws, latents, tail);
        return new WindowFit(chains, days.subList(0, chains.days()), days.subList(chains.days(), days.size()));
    }

    private static Stream<Marginal> marginals(List<Map<String, Double>> draws, int chains) {
        return draws.get(0).keySet().stream().map(name -> {
            double[] all = draws.stream()
                    .mapToDouble(draw -> requireNonNull(draw.get(name)))
                    .toArray();
            int length = all.length / chains;
            List<double[]> byChain = IntStream.range(0, chains)
                    .mapToObj(c -> Arrays.copyOfRange(all, c * length, (c + 1) * length))
                    .toList();
            Convergence convergence = Convergence.of(byChain);
            return new Marginal(
                    name,
                    StatUtils.mean(all),
                    Math.sqrt(StatUtils.variance(all)),
                    StatUtils.percentile(all, 5),
                    StatUtils.percentile(all, 95),
                    convergence.rHat(),
                    convergence.effectiveSize(),
                    byChain.stream()
                            .map(chain -> IntStream.range(0, TRACE_POINTS)
                                    .mapToDouble(i -> Double.parseDouble(Text.number(chain[i * length / TRACE_POINTS])))
                                    .toArray())
                            .toList());
        });
    }

    /** Each draw is priced by the Fourier integral itself, not by the likelihood's table. */
    private static List<DayFit> priced(
            Window window,
            String model,
            List<Map<String, Double>> draws,
            List<JointLikelihood.Latent> latents,
            double tail) {
        VolPanel panel = window.panel();
        PanelPricer pricer = new PanelPricer(panel.options(), model);
        List<PanelPricer.Loadings> loadings = Parallel.map(draws.size(), i -> pricer.under(draws.get(i)));
        List<VolPanel.Day> days =
                Stream.concat(panel.days().stream(), window.later().stream()).toList();
        double[] weights =
                draws.stream().mapToDouble(draw -> 1.0 / draws.size()).toArray();
        return Parallel.map(days.size(), index -> {
            VolPanel.Day day = days.get(index);
            Complexes work = new Complexes();
            List<double[]> prices = IntStream.range(0, draws.size())
                    .mapToObj(
                            i -> loadings.get(i).prices(latents.get(i).states().get(index), work))
                    .toList();
            JointLikelihood.Latent first = latents.get(0);
            return new DayFit(
                    day.date(),
                    index < first.variances().length
                            ? latents.stream()
                                    .mapToDouble(latent -> Math.sqrt(latent.variances()[index]))
                                    .average()
                                    .orElseThrow()
                            : null,
                    index < first.jumps().length
                            ? latents.stream()
                                    .mapToDouble(latent -> latent.jumps()[index])
                                    .average()
                                    .orElseThrow()
                            : null,
                    IntStream.range(0, panel.options().size())
                            .mapToObj(option -> {
                                double unit =
                                        day.spot() * panel.options().get(option).prepaid();
                                return RiskSplit.of(
                                        panel.price(day, option),
                                        prices.stream()
                                                .mapToDouble(row -> unit * row[option])
                                                .toArray(),
                                        weights,
                                        tail);
                            })
                            .toList());
        });
    }
}
