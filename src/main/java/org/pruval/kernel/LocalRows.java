package org.pruval.kernel;

/** The rows that the kernels of a local volatility step hand to each other. */
public final class LocalRows {
    /** L and g, from {@link Kernels#lookUp}. */
    public final float[] leverage = Kernels.row();

    public final float[] bend = Kernels.row();

    /** From {@link Kernels#variance}; zero where the variance is not random. */
    public final float[] shock = Kernels.row();

    public final float[] correction = Kernels.row();

    /** The slope of the bridge's variance in the log level. */
    public final float[] skew = Kernels.row();

    /** Each lane's nearest node in the table, and twice its distance from there. */
    public final int[] nodes = new int[Kernels.LANES];

    final float[] offset = Kernels.row();
}
