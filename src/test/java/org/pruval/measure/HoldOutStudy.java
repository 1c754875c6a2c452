package org.pruval.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pruval.base.Text;
import org.pruval.market.Market;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.modelrisk.weighting.HoldOut;
import org.pruval.testing.Runs;
import org.pruval.testing.Settings;
import org.pruval.testing.Shared;

/**
 * The hold-out check on real chains: at the defaults, and with the classes that have parameters alone, under the thesis's likelihood.
 * The American chains, and those with too few quotes inside the window, are left out.
 */
class HoldOutStudy {
    private static final List<String> CHAINS = List.of(
            "spx_2011-01-24_cboe_old.csv",
            "spx_2019-04-30_long.csv",
            "spx_2019-05-17_cboe_workbook.xlsm",
            "spx_2019-05-31_long.csv",
            "spx_2020-03-20_cboe_quotedata.dat",
            "spx_2022-02-04_cboe_quotedata.csv",
            "ndx_2022-12-12_cboe.csv",
            "rut_2022-12-12_cboe.csv",
            "spx_2026-01-30_yfinance.csv");

    private static HoldOut check(Market market, ModelRiskSettings settings) {
        HoldOut.Split split = HoldOut.Split.of(market.quotes(), market.curve(), settings);
        return split.check(settings.models().stream()
                .flatMap(model -> split.refit(ModelFamilies.find(model).orElseThrow(), 1).stream())
                .toList());
    }

    @Test
    void theRangeHoldsHiddenQuotes(@TempDir Path root) throws IOException {
        ModelRiskSettings parametric = Settings.modelRisk(
                "{'models': ['black-scholes', 'heston', 'bates', 'nig-sv'], 'likelihood': 'flat-top'}");
        double[] means = new double[6];
        for (String name : CHAINS) {
            String underlying = name.substring(0, 3).toUpperCase(Locale.ROOT);
            Market market = new Runs(root)
                    .write(
                            "run.yaml",
                            "valuationDate: " + name.substring(4, 14) + "\npositions: positions.csv\nunderlyings: {"
                                    + underlying + ": {quotes: '" + Shared.path("market/options/" + name) + "'}}")
                    .write("positions.csv", "id,underlying,product\nS," + underlying + ",stock\n")
                    .read()
                    .markets()
                    .get(underlying);
            double[] figures = Stream.of(ModelRiskSettings.DEFAULT, parametric)
                    .map(settings -> check(market, settings))
                    .flatMapToDouble(check -> DoubleStream.of(
                            100 * check.heldForBuyer(),
                            100 * check.heldForSeller(),
                            1e4 * check.quantileLoss(0.9) / market.curve().spot()))
                    .toArray();
            print(name.substring(0, 14), figures);
            Arrays.setAll(means, i -> means[i] + figures[i] / CHAINS.size());
        }
        print("mean", means);

        assertThat(Math.min(means[0], means[1])).isGreaterThanOrEqualTo(85);
        assertThat(means[2]).isLessThan(means[5]);
    }

    private static void print(String label, double[] f) {
        System.out.println(Text.format(
                "| %s | %.0f / %.0f | %.2f | %.0f / %.0f | %.2f |", label, f[0], f[1], f[2], f[3], f[4], f[5]));
    }
}
