package org.pruval.modelrisk.sampling;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pruval.model.Dynamics;
import org.pruval.model.parametric.Models;
import org.pruval.modelrisk.ModelRiskSettings;
import org.pruval.modelrisk.Weighting;

/** The registry of the classes that a run may list: each of {@link Models}, then those whose state is no parameter vector. */
public final class ModelFamilies {
    private static final List<ModelFamily> OTHERS = List.of(SurfaceFamily.LOCAL, SurfaceFamily.MIXED);

    private static final List<ModelFamily> ALL = Stream.concat(
                    Models.all().stream().map(ParametricFamily::new), OTHERS.stream())
            .toList();

    private ModelFamilies() {}

    public static List<ModelFamily> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(ModelFamily::name).toList();
    }

    public static Optional<ModelFamily> find(String name) {
        return ALL.stream().filter(family -> family.name().equals(name)).findFirst();
    }

    public static boolean martingale(String model) {
        return find(model).map(ModelFamily::martingale).orElse(true);
    }

    /**
     * Whether a class may carry weight. One that admits arbitrage is priced for the record only, unless the run asks for it:
     * by the evidence weighting, or by listing no other.
     */
    public static boolean weighs(String model, ModelRiskSettings settings) {
        return martingale(model)
                || settings.weighting() == Weighting.EVIDENCE
                || settings.models().stream().noneMatch(ModelFamilies::martingale);
    }

    public static boolean hasLikelihood(String model) {
        return find(model).map(ModelFamily::hasLikelihood).orElse(true);
    }

    public static Dynamics dynamics(String model) {
        return find(model).map(ModelFamily::dynamics).orElse(Dynamics.JUMPS);
    }
}
