package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.pruval.base.Text;
import org.pruval.input.runfile.RunFile;
import org.pruval.marketrisk.MarketRisk;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.marketrisk.RiskBook;
import org.pruval.run.Layout;
import org.pruval.store.RunFolder;

/** Measures and backtests the book's VaR, expected shortfall and model at risk. */
@Singleton
public class MarketRiskFunction {
    private final Workspace workspace;

    @Inject
    public MarketRiskFunction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Funq("market-risk")
    public Stored marketRisk(Request.Run request) {
        RunFolder folder = workspace.folder(request.runId());
        RunFile run = workspace.ingested(folder).run();
        MarketRiskSettings settings = run.marketRisk();
        if (settings == null) {
            return new Stored(request.runId(), List.of());
        }
        folder.once(Layout.MARKET_RISK, () -> {
            RiskBook book = folder.load(Layout.RISK_BOOK);
            workspace.progress(
                    "market-risk",
                    Text.count(book.lines().size(), "position") + ", "
                            + Text.count(book.dates().size(), "day") + " of prices");
            return MarketRisk.of(book, settings, run.simulation().seed());
        });
        return new Stored(request.runId(), List.of(folder.key(Layout.MARKET_RISK.name())));
    }
}
