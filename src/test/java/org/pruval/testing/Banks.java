package org.pruval.testing;

import java.io.IOException;
import java.nio.file.Path;
import org.pruval.result.Result;

/** Runs of a bank that has no position for the models. */
public final class Banks {
    public static final String RUN = """
            valuationDate: 2026-03-31
            currency: EUR
            institution: {lei: EXAMPLEBANK000000000, country: DE}
            positions: positions.csv
            underlyings: {}
            """;
    public static final String HEADER =
            "id,underlying,product,treatment,risk_category,fair_value,exactly_matching,notional,unrealised_profit\n";

    private Banks() {}

    /** The last case of the regulation's notes, whose total is 869. */
    public static Runs whole(Path root) throws IOException {
        return new Runs(root)
                .write(
                        "run.yaml",
                        RUN + "bank: {adjustments: adjustments.csv}\nregulation: {methods: {modelRisk: 2}}\n")
                .write("positions.csv", HEADER + """
                        R,,swaps,external,interest-rates,50000,,,
                        C,,bonds,external,credit,-20000,,,
                        D,,swap,fall-back,interest-rates,20,,1000,20
                        B,,bond,fall-back,credit,500,,,40
                        """)
                .write("adjustments.csv", """
                        id,category,risk_category,source,amount,reason,fair_value,expected_value,prudent_value
                        rates,market-price-uncertainty,interest-rates,,400,given,,,
                        credit,market-price-uncertainty,credit,,200,given,,,
                        cva,market-price-uncertainty,credit,unearned-credit-spreads,100,given,,,
                        rates,close-out-costs,interest-rates,,120,given,,,
                        credit,close-out-costs,credit,,80,given,,,
                        first,model-risk,interest-rates,,,,1000,1000,900
                        second,model-risk,credit,,,,954,1000,900
                        large,concentrated-positions,credit,,30,given,,,
                        old,future-administrative-costs,interest-rates,,10,given,,,
                        clients,early-termination,interest-rates,,5,given,,,
                        """);
    }

    public static double cell(Result result, String template, String cell) {
        return ((Number) result.corep().get(template).get(cell)).doubleValue();
    }
}
