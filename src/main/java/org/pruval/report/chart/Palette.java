package org.pruval.report.chart;

import java.util.List;
import org.pruval.modelrisk.sampling.ModelFamilies;
import org.pruval.rates.RateModel;
import org.pruval.rates.trade.RateClass;

/** Colours as 0xRRGGBB. Those of the classes are Okabe and Ito's, which colour-blind readers can tell apart. */
public final class Palette {
    public static final int INK = 0x1F2933;
    public static final int NAVY = 0x1F3A5F;
    public static final int GREY = 0x616E7C;
    public static final int RULE = 0xD9DEE4;
    public static final int GREYED = 0xB8BEC6;
    public static final int SHADE = 0xF1F4F8;
    public static final int RED = 0xB3261E;
    public static final int WHITE = 0xFFFFFF;
    public static final int LINK = 0x0B5CAD;
    public static final int SKY = 0x7FA8D1;

    private static final List<Integer> CLASSES = List.of(
            0x999999, 0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x6A3D9A, 0x8C510A, 0xE7298A,
            0xB2B200, 0x80003C);

    private Palette() {}

    /** The same for a class in every report. One that no registry lists gets a colour by its name. */
    public static int of(String model) {
        int index = Math.max(ModelFamilies.names().indexOf(model), RateModel.NAMES.indexOf(model));
        if (RateClass.NAMES.contains(model)) {
            return number(1 + RateClass.NAMES.indexOf(model));
        }
        return number(index >= 0 ? index : model.hashCode());
    }

    public static int number(int index) {
        return CLASSES.get(Math.floorMod(index, CLASSES.size()));
    }

    public static byte[] bytes(int colour) {
        return new byte[] {(byte) (colour >> 16), (byte) (colour >> 8), (byte) colour};
    }
}
