package org.pruval.testing;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pruval.base.Text;
import org.pruval.result.Result;

/** Runs of a bank that has no position for the models. */
public final class Banks {
    public static final String RUN = """
            valuationDate: 2026-03-31
            currency: EUR
            institution: {lei: EXAMPLEBANK000000014, country: DE}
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
                        rates,,swaps,external,interest-rates,50000,,,
                        credit,,bonds,external,credit,-20000,,,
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

    /** An input at 100 whose plausible values are 1 to either side, with a spread of 2. A sensitivity of 1,000 to it gives a total of 1,100. */
    public static String input(String name) {
        return Text.format("%1$s,100,99,2\n%1$s,100,100,2\n%1$s,100,101,2\n", name);
    }

    /** @param files each a key of the section bank, and then that file's text */
    public static Runs of(Path root, String positions, String... files) throws IOException {
        Runs runs = new Runs(root).write("positions.csv", positions);
        List<String> keys = new ArrayList<>();
        for (int i = 0; i < files.length; i += 2) {
            runs.write(files[i] + ".csv", files[i + 1]);
            keys.add(files[i] + ": " + files[i] + ".csv");
        }
        return runs.write("run.yaml", RUN + "bank: {" + String.join(", ", keys) + "}\n");
    }

    /** Its words, however the lines break. */
    public static String firstPage(Runs runs, Result result) throws IOException {
        try (PdfReader pdf = new PdfReader(Files.readAllBytes(runs.file(result, "report.pdf")))) {
            return new PdfTextExtractor(pdf).getTextFromPage(1).replaceAll("\\s+", " ");
        }
    }

    public static double cell(Result result, String template, String cell) {
        return ((Number) result.corep().get(template).get(cell)).doubleValue();
    }
}
