package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.pruval.input.runfile.RunFile;
import org.pruval.marketrisk.MarketRiskSettings;
import org.pruval.run.Layout;
import org.pruval.run.MarketRiskStep;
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
        workspace.perform(
                "market-risk",
                folder,
                Layout.MARKET_RISK.name(),
                new MarketRiskStep(
                        folder.load(Layout.RISK_BOOK),
                        settings,
                        run.simulation().seed()));
        return new Stored(request.runId(), List.of(folder.key(Layout.MARKET_RISK.name())));
    }
}
