package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.result.ModelRisk;
import org.pruval.result.PositionResult;
import org.pruval.result.Result;
import org.pruval.testing.Runs;
import org.pruval.testing.Shared;

/** On the real month-end: the fast path against brute force, and the stated errors against the spread over seeds. */
class AccuracyStudy {
    private static final int SEEDS = 20;

    private static Result run(Runs runs, String simulation) throws IOException {
        return runs.write(
                        "run.yaml",
                        Text.format(
                                "valuationDate: 2019-05-31\npositions: %s\nunderlyings: {SPX: {quotes: %s}}\nsimulation: {%s}\n",
                                Shared.path("runs/spx-2019-05-31/positions.csv"),
                                Shared.path("market/options/spx_2019-05-31_long.csv"),
                                simulation))
                .run();
    }

    @Test
    void fastPathAgainstBruteForceAndSeeds(@TempDir Path root) throws IOException {
        Runs runs = new Runs(root);
        List<Result> fast = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            fast.add(run(runs, "seed: " + seed));
        }
        Result brute = run(runs, "seed: 99, method: brute-force, paths: 50000");
        System.out.println(
                "| position | mean AVA | stated error | spread over seeds | brute force | its error | gap in errors |");
        for (PositionResult position :
                brute.positions().stream().filter(each -> each.paths() > 0).toList()) {
            List<ModelRisk> risks = fast.stream()
                    .map(result -> Runs.position(result, position.id()).modelRisk())
                    .toList();
            double[] avas = risks.stream().mapToDouble(ModelRisk::ava).toArray();
            double stated = Math.sqrt(risks.stream()
                    .mapToDouble(risk -> risk.standardError() * risk.standardError())
                    .average()
                    .orElseThrow());
            ModelRisk slow = position.figures().modelRisk();
            double gap = (StatUtils.mean(avas) - slow.ava()) / Math.hypot(stated, slow.standardError());
            System.out.println(Text.format(
                    "| %s | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %.1f |",
                    position.id(),
                    StatUtils.mean(avas),
                    stated,
                    Math.sqrt(StatUtils.variance(avas)),
                    slow.ava(),
                    slow.standardError(),
                    gap));
            assertThat(Math.abs(gap)).as(position.id()).isLessThan(4);
        }
    }
}
