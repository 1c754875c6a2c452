package org.pruval.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarRiccati} on the Vector API, operation for operation. A vector that holds a rare case is left to that class. */
final class VectorRiccati implements Riccati {
    private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = D.length();

    @Override
    public void discriminant(RiccatiRows rows, double s2) {
        for (int i = 0; i < Elementary.NODES; i += WIDTH) {
            DoubleVector bRe = fromArray(D, rows.bRe(), i);
            DoubleVector bIm = fromArray(D, rows.bIm(), i);
            bRe.mul(bRe)
                    .sub(bIm.mul(bIm))
                    .sub(fromArray(D, rows.wRe(), i).mul(2 * s2))
                    .intoArray(rows.dRe(), i);
            bRe.mul(bIm).sub(fromArray(D, rows.wIm(), i).mul(s2)).mul(2.0).intoArray(rows.dIm(), i);
        }
    }

    @Override
    public void decay(RiccatiRows rows, double t) {
        for (int i = 0; i < Elementary.NODES; i += WIDTH) {
            DoubleVector dRe = fromArray(D, rows.dRe(), i);
            DoubleVector dIm = fromArray(D, rows.dIm(), i);
            DoubleVector dNorm = dRe.mul(dRe).add(dIm.mul(dIm));
            if (dNorm.mul(t).mul(t).lt(ScalarRiccati.SMALL).anyTrue()) {
                ScalarRiccati.decay(rows, t, i, i + WIDTH);
                continue;
            }
            DoubleVector inverse = broadcast(D, 1.0).div(dNorm);
            DoubleVector left = broadcast(D, 1.0).sub(fromArray(D, rows.fRe(), i));
            DoubleVector fIm = fromArray(D, rows.fIm(), i);
            left.mul(dRe).sub(fIm.mul(dIm)).mul(inverse).intoArray(rows.fRe(), i);
            fIm.neg().mul(dRe).sub(left.mul(dIm)).mul(inverse).intoArray(rows.fIm(), i);
        }
    }

    @Override
    public void ratio(RiccatiRows rows, double s2) {
        for (int i = 0; i < Elementary.NODES; i += WIDTH) {
            DoubleVector dRe = fromArray(D, rows.dRe(), i);
            DoubleVector dIm = fromArray(D, rows.dIm(), i);
            DoubleVector sumRe = fromArray(D, rows.bRe(), i).add(dRe);
            DoubleVector sumIm = fromArray(D, rows.bIm(), i).add(dIm);
            DoubleVector sumNorm = sumRe.mul(sumRe).add(sumIm.mul(sumIm));
            if (!dRe.mul(dRe).add(dIm.mul(dIm)).lt(sumNorm).allTrue()) {
                ScalarRiccati.ratio(rows, s2, i, i + WIDTH);
                continue;
            }
            DoubleVector scale = broadcast(D, 2.0).div(sumNorm);
            DoubleVector wRe = fromArray(D, rows.wRe(), i);
            DoubleVector wIm = fromArray(D, rows.wIm(), i);
            DoubleVector fRe = fromArray(D, rows.fRe(), i);
            DoubleVector fIm = fromArray(D, rows.fIm(), i);
            DoubleVector rRe = wRe.mul(sumRe).add(wIm.mul(sumIm)).mul(scale);
            DoubleVector rIm = wIm.mul(sumRe).sub(wRe.mul(sumIm)).mul(scale);
            DoubleVector yRe = rRe.mul(fRe).sub(rIm.mul(fIm));
            DoubleVector yIm = rRe.mul(fIm).add(rIm.mul(fRe));
            rRe.intoArray(rows.rRe(), i);
            rIm.intoArray(rows.rIm(), i);
            yRe.intoArray(rows.yRe(), i);
            yIm.intoArray(rows.yIm(), i);
            yRe.mul(s2 / 2).add(1.0).intoArray(rows.outRe(), i);
            yIm.mul(s2 / 2).intoArray(rows.outIm(), i);
        }
    }

    @Override
    public void cumulant(RiccatiRows rows, double s2, double kappaTheta, double v0, double t) {
        for (int i = 0; i < Elementary.NODES; i += WIDTH) {
            DoubleVector xRe = fromArray(D, rows.yRe(), i).mul(s2 / 2);
            DoubleVector xIm = fromArray(D, rows.yIm(), i).mul(s2 / 2);
            DoubleVector upSquared = xIm.mul(xIm);
            if (xRe.mul(xRe).add(upSquared).lt(ScalarRiccati.SMALL).anyTrue()) {
                ScalarRiccati.cumulant(rows, s2, kappaTheta, v0, t, i, i + WIDTH);
                continue;
            }
            DoubleVector qRe = xRe.add(1.0);
            DoubleVector scale = broadcast(D, v0).div(qRe.mul(qRe).add(upSquared));
            DoubleVector wRe = fromArray(D, rows.wRe(), i);
            DoubleVector wIm = fromArray(D, rows.wIm(), i);
            DoubleVector fRe = fromArray(D, rows.fRe(), i);
            DoubleVector fIm = fromArray(D, rows.fIm(), i);
            DoubleVector wfRe = wRe.mul(fRe).sub(wIm.mul(fIm));
            DoubleVector wfIm = wRe.mul(fIm).add(wIm.mul(fRe));
            fromArray(D, rows.rRe(), i)
                    .mul(t)
                    .sub(fromArray(D, rows.outRe(), i).mul(2 / s2))
                    .mul(kappaTheta)
                    .add(wfRe.mul(qRe).add(wfIm.mul(xIm)).mul(scale))
                    .intoArray(rows.outRe(), i);
            fromArray(D, rows.rIm(), i)
                    .mul(t)
                    .sub(fromArray(D, rows.outIm(), i).mul(2 / s2))
                    .mul(kappaTheta)
                    .add(wfIm.mul(qRe).sub(wfRe.mul(xIm)).mul(scale))
                    .intoArray(rows.outIm(), i);
        }
    }
}
