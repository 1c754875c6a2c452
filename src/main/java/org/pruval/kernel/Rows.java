package org.pruval.kernel;

import java.util.Arrays;

/** Rows of lanes, one a time step, allocated on first use and then reused. */
final class Rows {
    private float[][] rows = new float[0][];

    float[] at(int step) {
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
