package org.pruval.model.fourier;

import org.pruval.model.Model;
import org.pruval.model.Smile;

/** A model that has a characteristic function, which gives its European prices. */
public interface FourierModel extends Model {
    /** Writes ln E exp(z X) after so many years, at each node z = 1/2 + iu: the log characteristic function at -iz. */
    void cumulants(Spectrum nodes, double years);

    /** ln E exp(p X) for any real p; infinite where that moment has exploded. It serves to bound the tails. */
    double logMoment(double p, double years);

    /** How far the cumulant's real part can rise again after the node u. It is 0 where the modulus simply falls. */
    default double recovery(double u, double years) {
        return 0;
    }

    @Override
    default Smile smile(double years, Smile.Accuracy accuracy) {
        return FourierSlice.of(this, years, accuracy);
    }

    @Override
    default Smile smileLike(Smile nearby) {
        return nearby instanceof FourierSlice slice ? slice.under(this) : Model.super.smileLike(nearby);
    }
}
