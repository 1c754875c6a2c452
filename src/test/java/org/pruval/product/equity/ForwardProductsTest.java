package org.pruval.product.equity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.contract.BusinessCalendar;
import org.pruval.contract.OptionType;
import org.pruval.market.Black;
import org.pruval.market.Curve;
import org.pruval.model.Model;
import org.pruval.model.parametric.BlackScholes;
import org.pruval.pricing.Claim;
import org.pruval.pricing.EquityProduct;
import org.pruval.pricing.European;
import org.pruval.product.Position;
import org.pruval.product.Products;
import org.pruval.testing.Prices;
import org.pruval.testing.Runs;
import org.pruval.testing.Trades;

/** Under Black-Scholes each period is an option of its own (Rubinstein 1991). */
class ForwardProductsTest {
    private static final Model FLAT = new BlackScholes(0.3);
    private static final Curve CURVE = Curve.flat(60, 0.08, 0.04);
    private static final String HEADER =
            "id,underlying,product,type,expiry,strike_date,moneyness,fixing_level,notional,resets,local_floor,local_cap,accrued_return\n";

    /** E of a return held within its limits, for a period that starts at this share of its fixing. */
    private static double limited(double years, double lead, double floor, double cap) {
        DoubleUnaryOperator call =
                limit -> Black.price(OptionType.CALL, lead * Math.exp(0.04 * years), 1 + limit, 0.3 * Math.sqrt(years));
        return floor + call.applyAsDouble(floor) - call.applyAsDouble(cap);
    }

    /** Haug (2007), p. 122. */
    @Test
    void aForwardStartCall() {
        Prices.assertClose(
                Prices.of(
                        Trades.product(
                                "forward-start", "type", "call", "moneyness", 1.1, "strikeYears", 0.25, "years", 1.0),
                        FLAT,
                        CURVE,
                        200_000),
                4.4064,
                1e-4,
                "call");
    }

    @ParameterizedTest
    @CsvSource({"CALL, 0.7", "PUT, 0.7", "PUT, 1.3"})
    void eitherSideOfTheMoney(OptionType type, double moneyness) {
        Prices.assertClose(
                Prices.of(new ForwardStart(type, moneyness, 0.5, 1, null), FLAT, CURVE, 100_000),
                CURVE.discount(1)
                        * Black.price(type, CURVE.forward(1), moneyness * CURVE.forward(0.5), 0.3 * Math.sqrt(0.5)),
                0,
                type);
    }

    @Test
    void onceItsStrikeIsSetItIsAVanilla() {
        assertThat(new ForwardStart(OptionType.PUT, 0.5, -0.1, 1, 110.0).claim(CURVE))
                .isEqualTo(European.vanilla(OptionType.PUT, 55, 1));
    }

    @Test
    void aSeasonedCliquetIsTheSumOfItsCallSpreads() {
        EquityProduct cliquet = Trades.product(
                "cliquet",
                "notional",
                1000.0,
                "years",
                0.6,
                "resets",
                "quarterly",
                "localFloor",
                -0.02,
                "localCap",
                0.06,
                "fixingLevel",
                58.0,
                "accruedReturn",
                0.04);

        Prices.assertClose(
                Prices.of(cliquet, FLAT, CURVE, 200_000),
                1000
                        * CURVE.discount(0.6)
                        * (0.04 + limited(0.1, 60 / 58.0, -0.02, 0.06) + 2 * limited(0.25, 1, -0.02, 0.06)),
                0,
                "cliquet");
    }

    @Test
    void globalLimitsOnOnePeriodAreLocalOnes() {
        EquityProduct cliquet = Trades.product(
                "cliquet",
                "notional",
                1.0,
                "years",
                1.5,
                "strikeYears",
                0.5,
                "resets",
                "yearly",
                "globalFloor",
                0.0,
                "globalCap",
                0.2);

        Prices.assertClose(
                Prices.of(cliquet, FLAT, CURVE, 200_000), CURVE.discount(1.5) * limited(1, 1, 0, 0.2), 0, "cliquet");
    }

    @Test
    void aCapThatIsSureToBindIsCash() {
        EquityProduct cliquet = Trades.product(
                "cliquet",
                "notional",
                1.0,
                "years",
                0.1,
                "resets",
                "monthly",
                "localFloor",
                0.0,
                "globalCap",
                0.2,
                "fixingLevel",
                60.0,
                "accruedReturn",
                0.25);

        assertThat(cliquet.claim(CURVE)).isEqualTo(new Claim.Cash(CURVE.discount(0.1) * 0.2));
    }

    /** Today is Friday 31 May 2024. 15 September and 15 December are Sundays. */
    @Test
    void resetsAreCountedBackFromTheExpiry(@TempDir Path root) throws IOException {
        Position row = new Runs(root)
                .write(
                        "positions.csv",
                        HEADER + "C,IDX,cliquet,,2025-03-15,2023-12-13,,98,1000,quarterly,-0.05,0.05,0.05\n")
                .read()
                .portfolio()
                .modelled()
                .get(0);

        assertThat(((Cliquet) Products.resolve(row, Runs.TODAY, BusinessCalendar.WEEKDAYS)).ends())
                .containsExactly(14 / 365.0, 105 / 365.0, 196 / 365.0, 288 / 365.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "forward-start,call,2025-03-14,2024-09-13,105,,,,,, | write 105% as 1.05",
                "forward-start,call,2025-03-14,2024-03-13,1,,,,,, | Give fixing_level",
                "forward-start,call,2025-03-14,2024-09-13,1,99,,,,, | set in the future",
                "forward-start,call,2025-03-14,2025-03-14,1,,,,,, | not set before the expiry",
                "forward-start,call,2025-03-14,,1,,,,,, | strike_date is missing",
                "cliquet,,2025-03-14,,,,1000,quarterly,-5,5, | write 5% as 0.05",
                "cliquet,,2025-03-14,,,,1000,quarterly,0.05,0.05, | not below its cap",
                "cliquet,,2025-03-14,2023-12-14,,98,1000,quarterly,-0.05,0.05, | accrued_return is missing",
                "cliquet,,2025-03-14,2023-12-14,,98,1000,quarterly,-0.05,0.05,0.06 | 1 closed period cannot give",
                "cliquet,,2025-03-14,,,98,1000,quarterly,-0.05,0.05,4 | Write 5% as 0.05"
            })
    void badTermsAreRefusedWithTheirFix(String row, String message, @TempDir Path root) throws IOException {
        assertThat(new Runs(root)
                        .write("positions.csv", HEADER + "P,IDX," + row + "\n")
                        .refusals())
                .isNotEmpty()
                .allMatch(problem -> problem.contains(message));
    }
}
