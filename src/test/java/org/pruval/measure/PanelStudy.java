package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.report.section.PosteriorSection;
import org.pruval.report.table.TextTable;
import org.pruval.result.PosteriorResult;
import org.pruval.result.Result;
import org.pruval.result.fit.ChainsResult;
import org.pruval.testing.Launcher;
import org.pruval.testing.Shared;

/** Both methods on the S&P 500 from 2006 to 2009, and the time that one posterior takes. */
class PanelStudy {
    private static Result run(Path root, String estimation) throws Exception {
        Files.writeString(
                root.resolve("run.yaml"),
                Text.format(
                        """
                valuationDate: 2009-06-30
                underlyings:
                  SPX: {panel: '%s', history: '%s', realisedVariance: '%s', rate: 0.03, dividendYield: 0.02}
                estimation: %s
                """,
                        Shared.path("market/panels/spx_implied_vols_2006-2009.csv"),
                        Shared.path("market/history/spx_stooq.csv"),
                        Shared.path("market/panels/oxfordman_spx.csv"),
                        estimation));
        Result result = Launcher.timed(root, "run", ".", "--json").result();
        System.out.println(TextTable.of(PosteriorSection.ranking(result)));
        return result;
    }

    @Test
    void table(@TempDir Path root) throws Exception {
        List<PosteriorResult> all = run(root, "{rolling: true, rivEvery: 5, chains: 2, steps: 10000}")
                .posterior();
        assertThat(all).hasSize(11);
        all.forEach(each -> System.out.println(each.method() + " " + each.model() + ": " + each.gap() + ", peak "
                + Collections.max(
                                each.byDay(),
                                Comparator.comparingDouble(
                                        day -> day.risk().either().tmr()))
                        .date()));
    }

    @Test
    void speed(@TempDir Path root) throws Exception {
        ChainsResult chains = run(root, "{models: [svcj], methods: [sop], from: 2008-01-01, to: 2008-12-31}")
                .posterior()
                .get(0)
                .windows()
                .get(0);
        System.out.println(
                Text.format("effective sample size %.0f, R-hat %.3f", chains.effectiveSize(), chains.rHat()));
        assertThat(chains.effectiveSize()).isGreaterThan(200);
    }
}
