package org.pruval.asset.rates;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.pruval.base.BadInputException;
import org.pruval.base.NumericalException;
import org.pruval.base.Text;
import org.pruval.contract.BusinessCalendar;
import org.pruval.kernel.Shocks;
import org.pruval.market.History;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.SimulationSettings;
import org.pruval.product.Holding;
import org.pruval.product.Position;
import org.pruval.product.rates.ReverseFloater;
import org.pruval.rates.Garch;
import org.pruval.rates.GarchFit;
import org.pruval.rates.NoteModels;
import org.pruval.rates.NotePricer;
import org.pruval.rates.RateMarket;
import org.pruval.rates.RateSettings;
import org.pruval.store.Step;

/** The steps of an underlying with swap rates. */
final class RateSteps {
    private RateSteps() {}

    record Calibrate(String name, History series) implements Step<GarchFit> {
        @Override
        public Class<GarchFit> output() {
            return GarchFit.class;
        }

        @Override
        public GarchFit run(Consumer<String> progress) {
            progress.accept(name + ", garch");
            try {
                return GarchFit.of(series);
            } catch (NumericalException failure) {
                throw new BadInputException(
                        "constant-history", name + ": " + failure.reason() + ". Check its swapRates.");
            }
        }
    }

    /** Gives each model's error on today's swaps, which decides whether it is plausible. */
    record Weigh(RateMarket market, Garch garch) implements Step<double[]> {
        @Override
        public Class<double[]> output() {
            return double[].class;
        }

        @Override
        public double[] run(Consumer<String> progress) {
            return NoteModels.swapErrors(market, garch);
        }
    }

    record Price(
            String name,
            LocalDate today,
            BusinessCalendar calendar,
            RateMarket market,
            Garch garch,
            double[] swapErrors,
            List<Position> book,
            RateSettings rateModels,
            ModelRiskSettings modelRisk,
            SimulationSettings simulation)
            implements Step<NotePricer.Prices> {
        @Override
        public Class<NotePricer.Prices> output() {
            return NotePricer.Prices.class;
        }

        @Override
        public NotePricer.Prices run(Consumer<String> progress) {
            progress.accept(name + ", " + Text.count(book.size(), "note"));
            List<Holding<ReverseFloater>> notes = Holding.of(book, ReverseFloater.class, today, calendar);
            double longest = notes.stream()
                    .mapToDouble(note -> note.product().years())
                    .max()
                    .orElseThrow();
            List<NoteModels> months = NoteModels.through(
                    market, garch, longest, rateModels, Shocks.key(simulation.seed(), name.hashCode()));
            return new NotePricer(months, swapErrors, rateModels, modelRisk, simulation).price(notes);
        }
    }
}
