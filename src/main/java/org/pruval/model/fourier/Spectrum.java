package org.pruval.model.fourier;

import org.pruval.kernel.RiccatiRows;

/** One row of a Fourier integral's nodes z = 1/2 + iu, and the room in which a model works out its cumulants there. */
public final class Spectrum {
    public final double[] u = new double[Complexes.SIZE];
    /** The result: ln E exp(z X). */
    public final Complexes cumulant = new Complexes();

    /** The inputs of {@link Cir#transform(Spectrum, double)}; free for other use after it. */
    public final Complexes w = new Complexes();

    public final Complexes b = new Complexes();

    /** Its scratch rows. */
    public final Complexes d = new Complexes();

    public final Complexes f = new Complexes();
    public final Complexes r = new Complexes();
    public final Complexes y = new Complexes();

    /** All of them, as the kernels take them. */
    public final RiccatiRows rows = new RiccatiRows(
            w.re, w.im, b.re, b.im, d.re, d.im, f.re, f.im, r.re, r.im, y.re, y.im, cumulant.re, cumulant.im);
}
