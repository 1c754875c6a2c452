package org.pruval.prudent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.result.ava.MovementResult;
import org.pruval.testing.Banks;
import org.pruval.testing.Runs;

/** Sensitivities of one exposure to one input share their id. Each unit of them adds 1.1 to the total. */
class MovementTest {
    private static String risk(String sensitivities) {
        return "exposure,input,sensitivity,risk_category\n"
                + sensitivities.replaceAll("(\\d+) ?", "SW,R,$1,interest-rates\n");
    }

    /** They were 1,000 and 2,000. A row has today's, whether the input's range and spread doubled, and the two causes. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            5000 2000,      false,  4400,    0
            1000 5000,      false,  3300,    0
            1000 2000 2000, false,  2200,    0
            1000,           false, -2200,    0
            2000 1000,      true,      0, 3300
            """)
    void aChangeInAnyOfThemIsATradesAndTheirOrderIsNone(
            String today, boolean wider, double trades, double market, @TempDir Path root) throws IOException {
        String header = "input,fair,value,spread\n";
        Runs runs = Banks.of(
                root,
                Banks.HEADER + "SW,,swaps,external,interest-rates,1000000,,,\n",
                "sensitivities",
                risk("1000 2000"),
                "inputs",
                header + Banks.input("R"));
        Path earlier = runs.file(runs.result(), "result.json");
        runs.write("sensitivities.csv", risk(today)).edit("run.yaml", run -> run + "previous: '" + earlier + "'\n");
        if (wider) {
            runs.write("inputs.csv", header + "R,100,98,4\nR,100,100,4\nR,100,102,4\n");
        }
        MovementResult.Change total = runs.result().movement().total();
        assertThat(total.changedTrades()).isCloseTo(trades, within(1e-9));
        assertThat(total.market()).isCloseTo(market, within(1e-9));
    }
}
