package org.pruval.kernel;

/** Each quantity in a form that does not cancel. */
final class ScalarRiccati implements Riccati {
    /** Below this size, squared, three terms of a series are more accurate than the closed form. */
    static final double SMALL = 1e-4 * 1e-4;

    @Override
    public void discriminant(RiccatiRows rows, double s2) {
        for (int i = 0; i < Elementary.NODES; i++) {
            double bRe = rows.bRe()[i];
            double bIm = rows.bIm()[i];
            rows.dRe()[i] = bRe * bRe - bIm * bIm - 2 * s2 * rows.wRe()[i];
            rows.dIm()[i] = 2 * (bRe * bIm - s2 * rows.wIm()[i]);
        }
    }

    @Override
    public void decay(RiccatiRows rows, double t) {
        decay(rows, t, 0, Elementary.NODES);
    }

    static void decay(RiccatiRows rows, double t, int from, int to) {
        for (int i = from; i < to; i++) {
            double dRe = rows.dRe()[i];
            double dIm = rows.dIm()[i];
            double dNorm = dRe * dRe + dIm * dIm;
            if (dNorm * t * t < SMALL) {
                double xRe = dRe * t;
                double xIm = dIm * t;
                rows.fRe()[i] = t * (1 - xRe / 2 + (xRe * xRe - xIm * xIm) / 6);
                rows.fIm()[i] = t * xIm * (xRe / 3 - 0.5);
            } else {
                double inverse = 1 / dNorm;
                double left = 1 - rows.fRe()[i];
                double fIm = rows.fIm()[i];
                rows.fRe()[i] = (left * dRe - fIm * dIm) * inverse;
                rows.fIm()[i] = (-fIm * dRe - left * dIm) * inverse;
            }
        }
    }

    @Override
    public void ratio(RiccatiRows rows, double s2) {
        ratio(rows, s2, 0, Elementary.NODES);
    }

    static void ratio(RiccatiRows rows, double s2, int from, int to) {
        for (int i = from; i < to; i++) {
            double dRe = rows.dRe()[i];
            double dIm = rows.dIm()[i];
            double sumRe = rows.bRe()[i] + dRe;
            double sumIm = rows.bIm()[i] + dIm;
            double sumNorm = sumRe * sumRe + sumIm * sumIm;
            double rRe;
            double rIm;
            if (sumNorm >= dRe * dRe + dIm * dIm) {
                double scale = sumNorm == 0 ? 0 : 2 / sumNorm;
                rRe = (rows.wRe()[i] * sumRe + rows.wIm()[i] * sumIm) * scale;
                rIm = (rows.wIm()[i] * sumRe - rows.wRe()[i] * sumIm) * scale;
            } else {
                rRe = (rows.bRe()[i] - dRe) / s2;
                rIm = (rows.bIm()[i] - dIm) / s2;
            }
            rows.rRe()[i] = rRe;
            rows.rIm()[i] = rIm;
            rows.yRe()[i] = rRe * rows.fRe()[i] - rIm * rows.fIm()[i];
            rows.yIm()[i] = rRe * rows.fIm()[i] + rIm * rows.fRe()[i];
            rows.outRe()[i] = 1 + s2 / 2 * rows.yRe()[i];
            rows.outIm()[i] = s2 / 2 * rows.yIm()[i];
        }
    }

    @Override
    public void cumulant(RiccatiRows rows, double s2, double kappaTheta, double v0, double t) {
        cumulant(rows, s2, kappaTheta, v0, t, 0, Elementary.NODES);
    }

    static void cumulant(RiccatiRows rows, double s2, double kappaTheta, double v0, double t, int from, int to) {
        double overS2 = 2 / s2;
        for (int i = from; i < to; i++) {
            double yRe = rows.yRe()[i];
            double yIm = rows.yIm()[i];
            double xRe = s2 / 2 * yRe;
            double xIm = s2 / 2 * yIm;
            double logRe = rows.outRe()[i] * overS2;
            double logIm = rows.outIm()[i] * overS2;
            if (xRe * xRe + xIm * xIm < SMALL) {
                double ratioRe = 1 - xRe / 2 + (xRe * xRe - xIm * xIm) / 3;
                double ratioIm = xIm * (2 * xRe / 3 - 0.5);
                logRe = yRe * ratioRe - yIm * ratioIm;
                logIm = yRe * ratioIm + yIm * ratioRe;
            }
            double scale = v0 / ((1 + xRe) * (1 + xRe) + xIm * xIm);
            double wfRe = rows.wRe()[i] * rows.fRe()[i] - rows.wIm()[i] * rows.fIm()[i];
            double wfIm = rows.wRe()[i] * rows.fIm()[i] + rows.wIm()[i] * rows.fRe()[i];
            rows.outRe()[i] = kappaTheta * (rows.rRe()[i] * t - logRe) + (wfRe * (1 + xRe) + wfIm * xIm) * scale;
            rows.outIm()[i] = kappaTheta * (rows.rIm()[i] * t - logIm) + (wfIm * (1 + xRe) - wfRe * xIm) * scale;
        }
    }
}
