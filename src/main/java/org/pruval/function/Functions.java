package org.pruval.function;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pruval.base.BadInputException;
import org.pruval.base.Names;
import org.pruval.base.Parallel;
import org.pruval.input.InputFile;
import org.pruval.input.InputSource;
import org.pruval.input.document.Binder;
import org.pruval.report.WarmUp;
import org.pruval.result.Result;
import org.pruval.run.IngestedRun;

/** The functions that need no cloud, by name, and the order in which a run calls them on one machine. */
@Singleton
public class Functions {
    /** For {@link Progress}: the examples' seconds for one of each. */
    private static final double CALIBRATION = 1.5;

    private static final double SHARD = 10;
    private static final double ESTIMATION = 6;
    private static final double MARKET_RISK = 20;
    private static final double REPORTS = 6;

    private record Entry<T extends Request>(Class<T> type, Function<T, Object> body) {
        Object call(InputFile json, Validator validator) {
            return body.apply(Binder.request(json, type, validator));
        }
    }

    private final IngestFunction ingest;
    private final CalibrateFunction calibrate;
    private final WeighFunction weigh;
    private final PriceFunction price;
    private final EstimateFunction estimate;
    private final MarketRiskFunction marketRisk;
    private final AvaFunction ava;
    private final ReportFunction report;
    private final Validator validator;
    private final Workspace workspace;
    private final Map<String, Entry<?>> byName = new LinkedHashMap<>();

    @Inject
    public Functions(
            IngestFunction ingest,
            CalibrateFunction calibrate,
            WeighFunction weigh,
            PriceFunction price,
            EstimateFunction estimate,
            MarketRiskFunction marketRisk,
            AvaFunction ava,
            ReportFunction report,
            ValueFunction value,
            Validator validator,
            Workspace workspace) {
        this.workspace = workspace;
        this.ingest = ingest;
        this.calibrate = calibrate;
        this.weigh = weigh;
        this.price = price;
        this.estimate = estimate;
        this.marketRisk = marketRisk;
        this.ava = ava;
        this.report = report;
        this.validator = validator;
        byName.put("ingest", new Entry<>(Request.Ingest.class, ingest::ingest));
        byName.put("calibrate", new Entry<>(Request.Part.class, calibrate::calibrate));
        byName.put("weigh", new Entry<>(Request.Run.class, weigh::weigh));
        byName.put("price", new Entry<>(Request.Part.class, price::price));
        byName.put("estimate", new Entry<>(Request.Part.class, estimate::estimate));
        byName.put("market-risk", new Entry<>(Request.Run.class, marketRisk::marketRisk));
        byName.put("ava", new Entry<>(Request.Run.class, ava::ava));
        byName.put("report", new Entry<>(Request.Run.class, report::report));
        byName.put("value", new Entry<>(ValueRequest.class, value::value));
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    public Object invoke(String name, InputFile json) {
        return entry(name).call(json, validator);
    }

    /** @throws BadInputException if the function would not take this request */
    public void check(String name, InputFile json) {
        Binder.request(json, entry(name).type(), validator);
    }

    private Entry<?> entry(String name) {
        Entry<?> entry = byName.get(name);
        if (entry == null) {
            throw new BadInputException(
                    "unknown-function", "unknown function '" + name + "'. " + Names.suggest(name, names()));
        }
        return entry;
    }

    /** A whole run. Each step uses all cores, and skips what is already stored. */
    public ReportFunction.Answer run(InputSource inputs) {
        return run(inputs, result -> {});
    }

    /** @param reader is shown the result, unless the reports were there already */
    public ReportFunction.Answer run(InputSource inputs, Consumer<Result> reader) {
        IngestFunction.Answer plan = ingest.reusing(inputs);
        Request.Run request;
        // Not sooner: reading a workbook of inputs starts the same libraries.
        try (WarmUp unused = new WarmUp()) {
            request = value(plan);
        }
        return report.write(request, reader);
    }

    /** A run as far as its result.json, without the reports. */
    public Request.Run value(InputSource inputs) {
        return value(ingest.reusing(inputs));
    }

    private Request.Run value(IngestFunction.Answer plan) {
        Request.Run request = new Request.Run(plan.runId());
        int shardCount = workspace.ingested(workspace.folder(plan.runId())).underlyings().stream()
                .mapToInt(IngestedRun.Underlying::shards)
                .sum();
        workspace
                .progress()
                .expect(CALIBRATION * plan.calibrations().size()
                        + SHARD * shardCount
                        + ESTIMATION * plan.estimates().size()
                        + (plan.marketRisk() ? MARKET_RISK : 0)
                        + REPORTS);
        each(plan.calibrations(), CALIBRATION, calibrate::calibrate);
        List<Request.Part> shards = weigh.weigh(request).shards();
        each(shards, SHARD * shardCount / Math.max(1, shards.size()), price::price);
        // The last model is the slowest, so it starts first.
        List<Request.Part> estimates = new ArrayList<>(plan.estimates());
        Collections.reverse(estimates);
        each(estimates, ESTIMATION, part -> {
            for (boolean done = false; !done; ) {
                done = estimate.estimate(part).done();
            }
        });
        marketRisk.marketRisk(request);
        workspace.progress().finished(plan.marketRisk() ? MARKET_RISK : 0);
        ava.ava(request);
        return request;
    }

    private void each(List<Request.Part> parts, double seconds, Consumer<Request.Part> function) {
        Parallel.forEach(parts.size(), i -> {
            function.accept(parts.get(i));
            workspace.progress().finished(seconds);
        });
    }
}
