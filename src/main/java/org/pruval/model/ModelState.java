package org.pruval.model;

/** One fitted model as it is stored between steps: a record, such as a parameter vector or a surface. */
public interface ModelState {
    Model model();

    /**
     * Numbers that its prices are smooth in, among the states around one fit. With them most members' prices are read off
     * a response surface; without, each member is simulated.
     */
    default double[] coordinates() {
        return new double[0];
    }

    /** For a best fit at the edge of its class's members: a state in their middle, from which their prices differ least. */
    default ModelState pivot() {
        return this;
    }
}
