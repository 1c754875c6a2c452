package org.pruval.product.equity;

public enum BarrierType {
    UP_OUT,
    UP_IN,
    DOWN_OUT,
    DOWN_IN;

    public boolean up() {
        return this == UP_OUT || this == UP_IN;
    }

    public boolean knocksOut() {
        return this == UP_OUT || this == DOWN_OUT;
    }

    public boolean isHit(double level, double barrier) {
        return up() ? level >= barrier : level <= barrier;
    }
}
