package org.pruval.model.parametric;

import org.pruval.model.Model;
import org.pruval.model.ModelState;

/** @param coordinates the values of the class's parameters, in their order */
public record ParameterVector(String modelClass, double[] coordinates) implements ModelState {
    @Override
    public Model model() {
        return Models.named(modelClass).model(coordinates);
    }
}
