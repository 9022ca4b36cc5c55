package org.dimwire.core.wire;

/** What a percentage means. */
public enum Curve {
    /** A share of the current. */
    LINEAR,
    /** CIE 1976 lightness: equal steps look equal. */
    PERCEPTUAL;

    private static final double KNEE = 8;
    private static final double SLOPE = 24389.0 / 27;

    /** The share of the maximum current, from 0 to 1. */
    double share(double percent) {
        if (this == LINEAR) {
            return percent / 100;
        }
        return percent > KNEE ? Math.pow((percent + 16) / 116, 3) : percent / SLOPE;
    }

    /** The inverse of {@link #share}. */
    double percent(double share) {
        if (this == LINEAR) {
            return share * 100;
        }
        return share > KNEE / SLOPE ? Math.min(100, 116 * Math.cbrt(share) - 16) : share * SLOPE;
    }
}
