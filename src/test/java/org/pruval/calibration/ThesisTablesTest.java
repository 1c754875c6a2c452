package org.pruval.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pruval.model.parametric.ModelClass;
import org.pruval.model.parametric.Models;
import org.pruval.testing.Benchmarks;

/** Montag and Persson (2015), tables B.3 and B.4: least squares fits to a Bates market. Every column, to 1%. */
class ThesisTablesTest {

    @ParameterizedTest(name = "kappa {0}, lambda {1}")
    @CsvSource(delimiter = '|', textBlock = """
            1.6 | 1.40 | 0.1818 | 0.0130 2.1808 0.0521 0.5006 -0.7762 | 2.5728 1.0466 2.3884 0.3247 26.9888 -14.5322
            1.6 | 1.45 | 0.1828 | 0.0133 2.1968 0.0523 0.4987 -0.7756 | 2.5379 1.0289 2.3071 0.3267 27.0883 -14.8369
            1.6 | 1.50 | 0.1837 | 0.0135 2.2127 0.0525 0.4968 -0.7750 | 2.5004 1.0107 2.2257 0.3286 27.2244 -15.1765
            1.6 | 1.55 | 0.1846 | 0.0138 2.2283 0.0528 0.4950 -0.7745 | 2.4667 0.9937 2.1515 0.3307 27.3880 -15.5154
            1.6 | 1.60 | 0.1855 | 0.0141 2.2438 0.0530 0.4932 -0.7741 | 2.4354 0.9774 2.0822 0.3331 27.5872 -15.8686
            1.6 | 1.65 | 0.1864 | 0.0143 2.2590 0.0532 0.4914 -0.7736 | 2.4024 0.9614 2.0146 0.3353 27.7906 -16.2256
            1.6 | 1.70 | 0.1872 | 0.0146 2.2741 0.0534 0.4897 -0.7732 | 2.3694 0.9453 1.9488 0.3374 28.0363 -16.6164
            1.6 | 1.75 | 0.1881 | 0.0148 2.2891 0.0536 0.4880 -0.7729 | 2.3363 0.9292 1.8850 0.3396 28.3252 -17.0400
            1.6 | 1.80 | 0.1890 | 0.0151 2.3038 0.0539 0.4864 -0.7725 | 2.3064 0.9146 1.8274 0.3420 28.5985 -17.4330
            0.8 | 1.60 | 0.1599 | 0.0136 1.9232 0.0408 0.4580 -0.7621 | 1.7081 0.8650 1.7220 0.2407 22.4330 -13.4896
            1.0 | 1.60 | 0.1679 | 0.0139 1.9012 0.0454 0.4644 -0.7638 | 1.8495 0.9106 1.8431 0.2649 23.2241 -13.5974
            1.2 | 1.60 | 0.1746 | 0.0140 1.9738 0.0488 0.4741 -0.7668 | 2.0172 0.9400 1.9318 0.2882 24.4370 -14.1361
            1.4 | 1.60 | 0.1804 | 0.0140 2.0948 0.0512 0.4841 -0.7702 | 2.2149 0.9615 2.0108 0.3110 25.9065 -14.9063
            1.8 | 1.60 | 0.1899 | 0.0140 2.4099 0.0543 0.5012 -0.7780 | 2.6701 0.9894 2.1455 0.3542 29.4113 -16.9727
            2.0 | 1.60 | 0.1937 | 0.0140 2.5872 0.0553 0.5082 -0.7820 | 2.9200 0.9987 2.2048 0.3748 31.4092 -18.2236
            """)
    void theFitsReproduce(double kappa, double lambda, String blackScholes, String heston, String nigCir) {
        Benchmark market = Benchmarks.thesis(kappa, lambda);
        Map.of("black-scholes", blackScholes, "heston", heston, "nig-cir", nigCir)
                .forEach((name, published) -> {
                    ModelClass modelClass = Models.named(name);
                    double[] fitted =
                            modelClass.values(Benchmarks.calibrator(modelClass, market, Likelihood.GAUSSIAN, Loss.OLS)
                                    .fit()
                                    .get(0)
                                    .parameters());
                    double[] expected = Arrays.stream(published.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    assertThat(MathArrays.ebeDivide(fitted, expected))
                            .as(name)
                            .containsExactly(
                                    DoubleStream.generate(() -> 1)
                                            .limit(fitted.length)
                                            .toArray(),
                                    within(0.01));
                });
    }
}
