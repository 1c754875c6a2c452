package org.pruval.model.parametric;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pruval.base.Interval;
import org.pruval.model.Dynamics;
import org.pruval.model.Model;
import org.pruval.model.ModelState;

/** A family of models, and what calibration must know about it. Values are in the order of {@link #parameters}. */
public abstract class ModelClass {
    private final String name;
    private final List<Parameter> parameters;

    protected ModelClass(String name, List<Parameter> parameters) {
        this.name = name;
        this.parameters = parameters;
    }

    public final String name() {
        return name;
    }

    public final List<Parameter> parameters() {
        return parameters;
    }

    public final List<String> parameterNames() {
        return parameters.stream().map(Parameter::name).toList();
    }

    public abstract Model model(double[] values);

    public final Model model(Map<String, Double> values) {
        return model(values(values));
    }

    public final ModelState state(double[] values) {
        return new ParameterVector(name, values);
    }

    public final double[] values(Map<String, Double> named) {
        return parameters.stream()
                .mapToDouble(parameter -> requireNonNull(named.get(parameter.name())))
                .toArray();
    }

    public final Map<String, Double> named(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(parameters.get(i).name(), values[i]);
        }
        return named;
    }

    /** The parameters that a user may leave out. Calibration holds them at these values, unless it is given bounds. */
    public Map<String, Double> defaults() {
        return Map.of();
    }

    /** False if it matches today's forwards but no later ones, so that its paths admit arbitrage. */
    public boolean martingale() {
        return true;
    }

    public Dynamics dynamics() {
        return Dynamics.JUMPS;
    }

    /** How many points calibration starts from. */
    public int starts(int free) {
        return Math.max(1, 2 * free);
    }

    /** The rule that these values break together, though each lies in its own domain. */
    public Optional<String> violation(double[] values) {
        return Optional.empty();
    }

    /** The bounds of one parameter, which may depend on the values of those before it. */
    public Interval bounds(int index, double[] values) {
        return parameters.get(index).bounds();
    }

    /** Whether the values switch off a part of the model, so that the rest of that part's parameters mean nothing. */
    public boolean degenerate(double[] values) {
        return false;
    }
}
