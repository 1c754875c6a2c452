package org.pruval.run;

import java.util.List;
import java.util.stream.IntStream;

/** The tasks of a run's two wide steps, and their division into parts that a state machine can carry. */
public final class Plan {
    /**
     * The most parts of one step. At 7 history events a part, 3 more for each retry, and 70 bytes of payload, both steps
     * together stay inside Step Functions' 25,000 events and 256 KiB even if every part uses all its retries.
     */
    public static final int MOST_PARTS = 500;

    public record Calibration(Intake.Underlying underlying, String model) {}

    /** @param number counted from 1 */
    public record Shard(Intake.Underlying underlying, int number) {}

    private Plan() {}

    public static List<Calibration> calibrations(Intake intake) {
        return intake.underlyings().stream()
                .flatMap(underlying ->
                        intake.run().modelRisk().models().stream().map(model -> new Calibration(underlying, model)))
                .toList();
    }

    public static List<Shard> shards(Intake intake) {
        return intake.underlyings().stream()
                .flatMap(underlying ->
                        IntStream.rangeClosed(1, underlying.shards()).mapToObj(number -> new Shard(underlying, number)))
                .toList();
    }
}
