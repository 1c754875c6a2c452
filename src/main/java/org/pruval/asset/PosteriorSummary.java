package org.pruval.asset;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.pruval.estimation.RiskAnalysis;
import org.pruval.estimation.WindowFit;
import org.pruval.result.PosteriorResult;
import org.pruval.result.fit.ChainsResult;
import org.pruval.result.fit.RegressionResult;

/** One model's entry in the result's split of model risk. */
public final class PosteriorSummary {
    private PosteriorSummary() {}

    public static PosteriorResult of(
            String underlying,
            String model,
            String method,
            boolean converged,
            List<RiskAnalysis.Case> cases,
            List<WindowFit> fits) {
        RiskAnalysis analysis = RiskAnalysis.of(cases);
        return new PosteriorResult(
                underlying,
                model,
                method,
                analysis.either().per(),
                analysis.either().msr(),
                analysis.either().tmr(),
                converged,
                PosteriorResult.Risk.of(analysis.buyer()),
                PosteriorResult.Risk.of(analysis.seller()),
                analysis.error(),
                analysis.gap() == null ? null : RegressionResult.Term.of(analysis.gap()),
                analysis.errorRegression() == null ? null : RegressionResult.of(analysis.errorRegression()),
                analysis.spreadRegression() == null ? null : RegressionResult.of(analysis.spreadRegression()),
                RiskAnalysis.forecasts(fits).stream()
                        .map(PosteriorResult.Forecast::of)
                        .toList(),
                cases.stream()
                        .collect(Collectors.groupingBy(
                                each -> List.of(each.years(), each.moneyness()),
                                LinkedHashMap::new,
                                Collectors.mapping(RiskAnalysis.Case::split, Collectors.toList())))
                        .entrySet()
                        .stream()
                        .map(option -> new PosteriorResult.ByOption(
                                option.getKey().get(0),
                                option.getKey().get(1),
                                PosteriorResult.Sides.of(option.getValue())))
                        .toList(),
                fits.stream()
                        .flatMap(fit -> fit.days().stream()
                                .map(day -> new PosteriorResult.ByDay(
                                        day.date(),
                                        fit.chains().converged(),
                                        day.volatility(),
                                        day.jump(),
                                        PosteriorResult.Sides.of(day.options()))))
                        .toList(),
                fits.stream().map(WindowFit::chains).map(ChainsResult::of).toList());
    }
}
