package org.pruval.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.pruval.kernel.Series.*;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarElementary} on the Vector API, operation for operation. */
final class VectorElementary implements Elementary {
    private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = D.length();

    /** Two vectors at a time: each step waits for the one before. */
    @Override
    public void exp(double[] x) {
        for (int i = 0; i < NODES; i += 2 * WIDTH) {
            DoubleVector held0 = fromArray(D, x, i).max(-EXP_LIMIT).min(EXP_LIMIT);
            DoubleVector shifted0 = held0.fma(1 / LN_TWO, ROUNDER);
            DoubleVector n0 = shifted0.sub(ROUNDER);
            DoubleVector r0 = n0.fma(broadcast(D, -LN_TWO_REST), n0.fma(broadcast(D, -LN_TWO), held0));
            DoubleVector held1 = fromArray(D, x, i + WIDTH).max(-EXP_LIMIT).min(EXP_LIMIT);
            DoubleVector shifted1 = held1.fma(1 / LN_TWO, ROUNDER);
            DoubleVector n1 = shifted1.sub(ROUNDER);
            DoubleVector r1 = n1.fma(broadcast(D, -LN_TWO_REST), n1.fma(broadcast(D, -LN_TWO), held1));
            DoubleVector sum0 = broadcast(D, EXP[0]);
            DoubleVector sum1 = sum0;
            for (int k = 1; k < EXP.length; k++) {
                DoubleVector term = broadcast(D, EXP[k]);
                sum0 = sum0.fma(r0, term);
                sum1 = sum1.fma(r1, term);
            }
            sum0.mul(shifted0.reinterpretAsLongs().add(BIAS).lanewise(LSHL, 52).reinterpretAsDoubles())
                    .intoArray(x, i);
            sum1.mul(shifted1.reinterpretAsLongs().add(BIAS).lanewise(LSHL, 52).reinterpretAsDoubles())
                    .intoArray(x, i + WIDTH);
        }
    }

    @Override
    public void log(double[] x) {
        for (int i = 0; i < NODES; i += WIDTH) {
            LongVector bits = fromArray(D, x, i).reinterpretAsLongs();
            LongVector e = bits.add(CARRY).lanewise(LSHR, 52).sub(BIAS);
            DoubleVector m = bits.sub(e.lanewise(LSHL, 52)).reinterpretAsDoubles();
            DoubleVector s = m.sub(1.0).div(m.add(1.0));
            DoubleVector square = s.mul(s);
            DoubleVector sum = broadcast(D, ATANH[0]);
            for (int k = 1; k < ATANH.length; k++) {
                sum = sum.fma(square, broadcast(D, ATANH[k]));
            }
            e.add(ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(ROUNDER)
                    .fma(broadcast(D, LN_TWO), sum.mul(s.add(s)))
                    .intoArray(x, i);
        }
    }

    @Override
    public void sinCos(double[] angle, double[] cos) {
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector x = fromArray(D, angle, i);
            DoubleVector shifted = x.fma(1 / Math.PI, ROUNDER);
            DoubleVector n = shifted.sub(ROUNDER);
            DoubleVector r = n.fma(broadcast(D, -PI_REST), n.fma(broadcast(D, -Math.PI), x));
            DoubleVector square = r.mul(r);
            DoubleVector sine = broadcast(D, SIN[0]);
            DoubleVector cosine = broadcast(D, COS[0]);
            for (int k = 1; k < SIN.length; k++) {
                sine = sine.fma(square, broadcast(D, SIN[k]));
                cosine = cosine.fma(square, broadcast(D, COS[k]));
            }
            LongVector flip = shifted.reinterpretAsLongs().lanewise(LSHL, 63);
            sine.mul(r)
                    .reinterpretAsLongs()
                    .lanewise(XOR, flip)
                    .reinterpretAsDoubles()
                    .intoArray(angle, i);
            cosine.reinterpretAsLongs()
                    .lanewise(XOR, flip)
                    .reinterpretAsDoubles()
                    .intoArray(cos, i);
        }
    }

    /** Two vectors at a time: each step waits for the one before. */
    @Override
    public void polynomial(double[] re, double[] im, double[] x, double[] y, int lanes) {
        for (int i = 0; i < lanes; i += 2 * WIDTH) {
            DoubleVector x0 = fromArray(D, x, i);
            DoubleVector y0 = fromArray(D, y, i);
            DoubleVector minusY0 = y0.neg();
            DoubleVector x1 = fromArray(D, x, i + WIDTH);
            DoubleVector y1 = fromArray(D, y, i + WIDTH);
            DoubleVector minusY1 = y1.neg();
            DoubleVector re0 = broadcast(D, 0.0);
            DoubleVector im0 = re0;
            DoubleVector re1 = re0;
            DoubleVector im1 = re0;
            for (int n = re.length - 1; n >= 0; n--) {
                DoubleVector termRe = broadcast(D, re[n]);
                DoubleVector termIm = broadcast(D, im[n]);
                DoubleVector next0 = re0.fma(x0, im0.fma(minusY0, termRe));
                DoubleVector next1 = re1.fma(x1, im1.fma(minusY1, termRe));
                im0 = re0.fma(y0, im0.fma(x0, termIm));
                im1 = re1.fma(y1, im1.fma(x1, termIm));
                re0 = next0;
                re1 = next1;
            }
            re0.intoArray(x, i);
            re1.intoArray(x, i + WIDTH);
            im0.intoArray(y, i);
            im1.intoArray(y, i + WIDTH);
        }
    }

    @Override
    public void atan2(double[] y, double[] x) {
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector re = fromArray(D, x, i);
            DoubleVector im = fromArray(D, y, i);
            DoubleVector upSquared = im.mul(im);
            DoubleVector across = re.abs();
            across = across.add(across.fma(across, upSquared).sqrt());
            across = across.add(across.fma(across, upSquared).sqrt());
            across = across.add(across.fma(across, upSquared).sqrt());
            DoubleVector t = im.abs().div(across);
            DoubleVector square = t.mul(t).neg();
            DoubleVector sum = broadcast(D, ATANH[0]);
            for (int k = 1; k < ATANH.length; k++) {
                sum = sum.fma(square, broadcast(D, ATANH[k]));
            }
            DoubleVector angle = sum.mul(t.mul(8.0));
            angle = angle.blend(broadcast(D, Math.PI).sub(angle), re.lt(0.0));
            angle.blend(angle.neg(), im.lt(0.0)).intoArray(y, i);
        }
    }

    @Override
    public void normal(double[] x, double[] work) {
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector z = fromArray(D, x, i);
            z.mul(z).fma(-0.5, -LOG_ROOT_TWO_PI).intoArray(work, i);
        }
        exp(work);
        // Four vectors at a time: each step waits for the one before.
        for (int i = 0; i < NODES; i += 4 * WIDTH) {
            DoubleVector w0 = broadcast(D, 1.0).div(fromArray(D, x, i).abs().add(KNEE));
            DoubleVector t0 = w0.fma(-2 * KNEE, 1);
            DoubleVector w1 =
                    broadcast(D, 1.0).div(fromArray(D, x, i + WIDTH).abs().add(KNEE));
            DoubleVector t1 = w1.fma(-2 * KNEE, 1);
            DoubleVector w2 =
                    broadcast(D, 1.0).div(fromArray(D, x, i + 2 * WIDTH).abs().add(KNEE));
            DoubleVector t2 = w2.fma(-2 * KNEE, 1);
            DoubleVector w3 =
                    broadcast(D, 1.0).div(fromArray(D, x, i + 3 * WIDTH).abs().add(KNEE));
            DoubleVector t3 = w3.fma(-2 * KNEE, 1);

            DoubleVector s0 = broadcast(D, MILLS[0]);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int k = 1; k < MILLS.length; k++) {
                DoubleVector term = broadcast(D, MILLS[k]);
                s0 = s0.fma(t0, term);
                s1 = s1.fma(t1, term);
                s2 = s2.fma(t2, term);
                s3 = s3.fma(t3, term);
            }
            s0.mul(w0).mul(fromArray(D, work, i)).intoArray(work, i);
            s1.mul(w1).mul(fromArray(D, work, i + WIDTH)).intoArray(work, i + WIDTH);
            s2.mul(w2).mul(fromArray(D, work, i + 2 * WIDTH)).intoArray(work, i + 2 * WIDTH);
            s3.mul(w3).mul(fromArray(D, work, i + 3 * WIDTH)).intoArray(work, i + 3 * WIDTH);
        }
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector tail = fromArray(D, work, i);
            broadcast(D, 1.0).sub(tail).blend(tail, fromArray(D, x, i).lt(0.0)).intoArray(x, i);
        }
    }

    @Override
    public void rootOfSum(double[][] rows, double[] weights, double[] out) {
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector sum = broadcast(D, 0.0);
            for (int j = 0; j < rows.length; j++) {
                sum = fromArray(D, rows[j], i).fma(broadcast(D, weights[j]), sum);
            }
            sum.max(0.0).sqrt().intoArray(out, i);
        }
    }

    @Override
    public void rootAndSlopes(double[][] rows, double[][] weights, double least, double[] root, double[][] slopes) {
        for (int k = slopes.length; k >= 0; k--) {
            double[] own = weights[k];
            double[] out = k == slopes.length ? root : slopes[k];
            // Four vectors at a time: each step waits for the one before.
            for (int i = 0; i < NODES; i += 4 * WIDTH) {
                DoubleVector sum0 = broadcast(D, 0.0);
                DoubleVector sum1 = sum0;
                DoubleVector sum2 = sum0;
                DoubleVector sum3 = sum0;
                for (int j = 0; j < rows.length; j++) {
                    DoubleVector weight = broadcast(D, own[j]);
                    sum0 = fromArray(D, rows[j], i).fma(weight, sum0);
                    sum1 = fromArray(D, rows[j], i + WIDTH).fma(weight, sum1);
                    sum2 = fromArray(D, rows[j], i + 2 * WIDTH).fma(weight, sum2);
                    sum3 = fromArray(D, rows[j], i + 3 * WIDTH).fma(weight, sum3);
                }
                sum0.intoArray(out, i);
                sum1.intoArray(out, i + WIDTH);
                sum2.intoArray(out, i + 2 * WIDTH);
                sum3.intoArray(out, i + 3 * WIDTH);
            }
            for (int i = 0; i < NODES; i += WIDTH) {
                if (k == slopes.length) {
                    fromArray(D, out, i).max(least).sqrt().intoArray(out, i);
                } else {
                    fromArray(D, out, i).div(fromArray(D, root, i)).mul(0.5).intoArray(out, i);
                }
            }
        }
    }

    @Override
    public void complexRoot(double[] x, double[] y) {
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector re = fromArray(D, x, i);
            DoubleVector im = fromArray(D, y, i);
            DoubleVector larger =
                    re.abs().add(re.mul(re).add(im.mul(im)).sqrt()).mul(0.5).sqrt();
            DoubleVector smaller = im.div(larger.mul(2.0)).blend(0.0, larger.eq(0.0));
            VectorMask<Double> right = re.compare(VectorOperators.GE, 0.0);
            smaller.abs().blend(larger, right).intoArray(x, i);
            larger.blend(larger.neg(), im.lt(0.0)).blend(smaller, right).intoArray(y, i);
        }
    }

    @Override
    public void polar(double[] x, double[] y, double[] cos) {
        for (int i = 0; i < NODES; i += WIDTH) {
            DoubleVector size = fromArray(D, x, i);
            fromArray(D, y, i).mul(size).intoArray(y, i);
            size.mul(fromArray(D, cos, i)).intoArray(x, i);
        }
    }
}
