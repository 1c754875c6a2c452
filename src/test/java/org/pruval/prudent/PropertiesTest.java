package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pruval.base.Names;
import org.pruval.base.Text;
import org.pruval.contract.RiskCategory;
import org.pruval.result.Filing;
import org.pruval.result.Result;
import org.pruval.testing.Banks;
import org.pruval.testing.Runs;

/** What must hold for any bank, on seeded random ones. */
class PropertiesTest {
    private static final List<String> RISKS = Names.all(RiskCategory.class);

    private static Result run(Path root, int seed, int pieces) throws IOException {
        Random random = new Random(seed);
        List<String> positions = new ArrayList<>();
        List<String> risks = new ArrayList<>();
        StringBuilder inputs = new StringBuilder("input,fair,value,spread\n");
        StringBuilder reserves = new StringBuilder("id,category,risk_category,amount\n");
        for (int i = 0; i < 30; i++) {
            String scope = RISKS.get(i % 5) + "," + random.nextBoolean() + ","
                    + List.of("1", "1", "0.5", "0").get(random.nextInt(4));
            double value = 1e6 * random.nextGaussian() / pieces;
            String treatment = random.nextInt(4) == 0 ? "fall-back" : "external";
            String accounting = scope.contains("true") ? "" : "designated";
            String figures = Text.format(
                    "%.9f,%.9f,%s",
                    value,
                    0.1 * value * random.nextGaussian(),
                    random.nextBoolean() ? "" : Text.format("%.9f", 5 * value));
            String risk = Text.format(
                    "I%d,%.9f,%s,%s",
                    i % 10,
                    1e4 * random.nextGaussian() / pieces,
                    scope,
                    Names.all(Scope.Source.class).get(random.nextInt(3)));
            for (int piece = 0; piece < pieces; piece++) {
                positions.add(
                        Text.format("P%d-%d,,other,%s,%s,%s,%s", i, piece, treatment, accounting, scope, figures));
                risks.add("P" + i + "-" + piece + "," + risk);
            }
            for (int contributor = 0; contributor < 3; contributor++) {
                inputs.append(Text.format(
                        "I%d,100,%.4f,%.4f\n", i % 10, 100 + i % 3 - 1 + random.nextGaussian(), random.nextDouble()));
            }
            reserves.append(Text.format(
                    "I%d,%s,%s,%.4f\n",
                    i % 10,
                    random.nextBoolean() ? "close-out-costs" : "market-price-uncertainty",
                    RISKS.get(i % 5),
                    3000 * random.nextDouble()));
        }
        Collections.shuffle(positions, new Random(pieces));
        Collections.shuffle(risks, new Random(pieces));
        return new Runs(root)
                .write(
                        "run.yaml",
                        Banks.RUN
                                + "bank: {sensitivities: risk.csv, inputs: inputs.csv, reserves: reserves.csv}\nregulation: {aggregationMethod: "
                                + (1 + seed % 2) + ", netFallBackProfit: " + (seed % 3 == 0) + "}\n")
                .write(
                        "positions.csv",
                        "id,underlying,product,treatment,accounting,risk_category,trading_book,cet1_share,fair_value,unrealised_profit,notional\n"
                                + String.join("\n", positions))
                .write(
                        "risk.csv",
                        "exposure,input,sensitivity,risk_category,trading_book,cet1_share,source\n"
                                + String.join("\n", risks))
                .write("inputs.csv", inputs.toString())
                .write("reserves.csv", reserves.toString())
                .result();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void avasArePositiveAddUpAndIgnoreSplitsAndOrder(int seed, @TempDir Path root) throws IOException {
        Result whole = run(root, seed, 1);
        assertThat(whole.avaLines())
                .isNotEmpty()
                .allMatch(line -> line.aggregated() >= 0 && line.aggregated() <= line.ava());
        assertThat(whole.checks()).filteredOn(check -> !check.passed()).isEmpty();
        assertThat(Banks.cell(whole, "C_32.02", "r0010c0110"))
                .isCloseTo(whole.ava().total(), within(1e-6));
        Set<String> origins = whole.audit().origins().stream()
                .filter(origin -> !origin.rows().isEmpty())
                .map(Filing.Origin::id)
                .collect(Collectors.toSet());
        assertThat(whole.audit().postings()).allMatch(posting -> origins.contains(posting.origin()));

        Result split = run(root, seed, 3);
        whole.corep()
                .forEach((template, cells) -> cells.forEach((cell, value) -> {
                    if (value instanceof Number number) {
                        assertThat(Banks.cell(split, template, cell))
                                .as(template + cell)
                                .isCloseTo(number.doubleValue(), within(1e-5));
                    }
                }));
    }
}
