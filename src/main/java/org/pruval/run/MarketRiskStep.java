package org.pruval.run;

import java.util.function.Consumer;
import org.pruval.base.Text;
import org.pruval.marketrisk.MarketRisk;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.marketrisk.RiskBook;
import org.pruval.store.Step;

/** The step of the {@code marketRisk} section. */
public record MarketRiskStep(RiskBook book, MarketRiskSettings settings, long seed) implements Step<MarketRisk> {
    @Override
    public Class<MarketRisk> output() {
        return MarketRisk.class;
    }

    @Override
    public MarketRisk run(Consumer<String> progress) {
        progress.accept(Text.count(book.lines().size(), "position") + ", "
                + Text.count(book.dates().size(), "day") + " of prices");
        return MarketRisk.of(book, settings, seed);
    }
}
