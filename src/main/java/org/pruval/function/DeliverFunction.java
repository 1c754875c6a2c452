package org.pruval.function;

import io.quarkus.funqy.Funq;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pruval.base.BadInputException;
import org.pruval.base.Text;
import org.pruval.cloud.Topic;
import org.pruval.result.Result;
import org.pruval.run.Delivery;
import org.pruval.run.Layout;
import org.pruval.run.Manifest;
import org.pruval.run.Outcome;
import org.pruval.store.RunFolder;

/** Copies a complete run's reports to the outbox, and announces them. */
@Singleton
public class DeliverFunction {
    private final Workspace workspace;
    private final CloudSettings cloud;

    @Inject
    public DeliverFunction(Workspace workspace, CloudSettings cloud) {
        this.workspace = workspace;
        this.cloud = cloud;
    }

    /** The receipt is stored after the message is sent: a crash between the two repeats it, and none is ever lost. */
    @Funq
    public Delivery deliver(Request.Run request) {
        RunFolder folder = workspace.folder(request.runId());
        Outcome outcome = folder.load(Layout.OUTCOME);
        if (outcome.status() != Result.Status.COMPLETE) {
            throw new BadInputException(
                    "incomplete",
                    "the run " + request.runId() + " is incomplete, so it is not delivered. See "
                            + folder.locate(Layout.PDF) + ".");
        }
        Manifest manifest = Manifest.find(folder)
                .orElseThrow(
                        () -> new BadInputException("missing-step", "the run has no reports yet. Call report first."));
        return folder.once(Layout.DELIVERY, () -> {
            RunFolder outbox = new RunFolder(cloud.outbox(), request.runId());
            Map<String, byte[]> reports = new TreeMap<>();
            Stream.of(Layout.PDF, Layout.WORKBOOK).forEach(name -> reports.put(name, manifest.read(folder, name)));
            reports.forEach(outbox::put);
            Delivery delivery =
                    new Delivery(request.runId(), outbox.locate(Layout.PDF), outbox.locate(Layout.WORKBOOK));
            cloud.topic()
                    .publish(
                            Topic.Event.DELIVERED,
                            "pruval: valuation of " + outcome.valuationDate() + " delivered",
                            Text.format(
                                    "Run %s is complete, with %s.\n\nTotal AVA: %s\nModel risk AVA: %s\n\n%s\n%s\n",
                                    request.runId(),
                                    Text.count(outcome.problems(), "warning"),
                                    amount(outcome, outcome.ava().total()),
                                    amount(outcome, outcome.ava().modelRisk()),
                                    delivery.pdf(),
                                    delivery.xlsx()));
            workspace.progress("deliver", delivery.pdf());
            return delivery;
        });
    }

    private static String amount(Outcome outcome, @Nullable Double ava) {
        return ava == null ? "not assessed" : Text.format("%s %,.2f", outcome.currency(), ava);
    }
}
