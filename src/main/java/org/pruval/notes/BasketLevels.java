package org.pruval.notes;

import org.pruval.product.note.Autocallable;

/** One block of joint paths, as a note reads them. Levels are ln(S / today's spot). */
interface BasketLevels {
    float[] close(int leg, int step);

    /** The lowest level from tomorrow up to this step: of the closes, or of the whole path. */
    float[] low(int leg, Autocallable.Watch watch, int step);

    /** The legs' mean volatility over this step. */
    float[] volatility(int step);
}
