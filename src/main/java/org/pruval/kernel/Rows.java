package org.pruval.kernel;

import java.util.Arrays;

/** Rows of lanes, one a time step, allocated on first use and then reused. */
public final class Rows {
    private float[][] rows = new float[0][];

    public float[] at(int step) {
        if (step >= rows.length) {
            int known = rows.length;
            rows = Arrays.copyOf(rows, step + 32);
            for (int i = known; i < rows.length; i++) {
                rows[i] = Kernels.row();
            }
        }
        return rows[step];
    }
}
