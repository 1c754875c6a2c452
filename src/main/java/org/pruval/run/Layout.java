package org.pruval.run;

import org.pruval.estimation.Estimator;
import org.pruval.estimation.Window;
import org.pruval.estimation.WindowFit;
import org.pruval.marketrisk.MarketRisk;
import org.pruval.marketrisk.RiskBook;
import org.pruval.store.Hash;
import org.pruval.store.Json;
import org.pruval.store.RunFolder.Slot;
import org.pruval.store.Step;

/** The names of a run's files. Those of one underlying are in {@link StoredUnderlying}. */
public final class Layout {
    public static final String RUN_ID = "\\d{4}-\\d\\d-\\d\\d-[0-9a-f]{16}";
    public static final String RESULT = "result.json";
    public static final String PDF = "report.pdf";
    public static final String WORKBOOK = "report.xlsx";
    public static final String XBRL = "xbrl/";
    public static final String MANIFEST = "manifest.json";
    public static final Slot<IngestedRun> INGESTED = new Slot<>("steps/ingest.json", IngestedRun.class);
    public static final Slot<BankRecords> ACCOUNTS = new Slot<>("steps/accounts.json", BankRecords.class);
    public static final Slot<Findings> FINDINGS = new Slot<>("steps/findings.json", Findings.class);
    public static final Slot<RiskBook> RISK_BOOK = new Slot<>("steps/risk-book.json", RiskBook.class);
    public static final Slot<MarketRisk> MARKET_RISK = new Slot<>("steps/market-risk.json", MarketRisk.class);
    public static final Slot<Outcome> OUTCOME = new Slot<>("steps/ava.json", Outcome.class);

    public static final Slot<Delivery> DELIVERY = new Slot<>("delivered.json", Delivery.class);
    public static final Slot<Delivery> ANNOUNCEMENT = new Slot<>("announced.json", Delivery.class);

    private Layout() {}

    /** The copy of an input, by its place among them and its path. */
    public static String input(int number, String path) {
        return "inputs/" + safe(number, path.replaceAll(".*[/\\\\]", ""));
    }

    public static Slot<Window> window(IngestedRun.Period period) {
        return new Slot<>("steps/" + period.folder() + "/window.json", Window.class);
    }

    /** @param number 0 for the search for modes, and then the leg's */
    public static Slot<Estimator.Stage> stage(Plan.Estimation fit, int number) {
        return slot(fit, "leg-" + number, Estimator.Stage.class);
    }

    /** Outside the manifest: how a shard was cut is no part of the run. */
    public static <T> Slot<T> piece(Step<T> piece) {
        return new Slot<>("pieces/" + Hash.of(Json.compact(piece)) + ".json", piece.output());
    }

    public static Slot<WindowFit> windowFit(Plan.Estimation fit) {
        return slot(fit, "priced", WindowFit.class);
    }

    private static <T> Slot<T> slot(Plan.Estimation fit, String name, Class<T> type) {
        return new Slot<>("steps/" + fit.window().folder() + "/chain-" + fit.model() + "-" + name + ".json", type);
    }

    /** A user's name as one file name: numbered, so that names stay apart, and plain, so that it cannot lead elsewhere. */
    public static String safe(int number, String name) {
        String plain = name.replaceAll("[^A-Za-z0-9._-]", "_").replaceAll("\\.+$", "");
        return number + "-" + plain.substring(Math.max(0, plain.length() - 80));
    }
}
