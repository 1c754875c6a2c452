package org.pruval.notes;

import java.util.Arrays;
import org.pruval.kernel.JointKernels;
import org.pruval.kernel.Kernels;

/** The rows that one thread works on while it values a note. */
final class NoteRows {
    static final float[] ZEROS = Kernels.row();
    static final float[] ONES = filled(1);
    static final float[] BEYOND = filled(Track.BEYOND);

    final float[] worst = Kernels.row();
    final float[] second = Kernels.row();
    final float[] alive = Kernels.row();
    final float[] owed = Kernels.row();
    final float[] value = Kernels.row();
    final float[] knocked = Kernels.row();
    final float[] arrears = Kernels.row();
    final float[] place = Kernels.row();
    final float[] tail = Kernels.row();
    final float[] lead = Kernels.row();
    final float[] gain = Kernels.row();
    final float[] work = Kernels.row();

    private static float[] filled(float value) {
        float[] row = Kernels.row();
        Arrays.fill(row, value);
        return row;
    }

    double dot(float[] a, float[] b) {
        return JointKernels.BEST.dot(a, b, work);
    }
}
