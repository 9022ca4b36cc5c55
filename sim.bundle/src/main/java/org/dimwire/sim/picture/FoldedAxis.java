package org.dimwire.sim.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A time axis that is to scale within trains, and folds each long span between them to one width. */
final class FoldedAxis {
    private static final double FOLD_WIDTH = 58;
    private static final double NARROWEST_SPAN = 2;
    private static final double LEAST_PULSE_WIDTH = 3;
    private static final double MOST_PULSE_WIDTH = 24;
    private static final int LONGEST_TO_SCALE = 8;

    /** A span that is not to scale. */
    record Fold(long from, long to) {}

    private final long[] knots;
    private final double[] places;
    private final List<Fold> folds = new ArrayList<>();
    private final double scale;

    /**
     * An axis that fills this width, or is wider if the pulses could not be told apart otherwise.
     *
     * @param knots the times of the inputs and of both ends, rising and at least two
     * @param longestPulse a span longer than this is no part of a train
     */
    FoldedAxis(long[] knots, long longestPulse, double left, double width) {
        this.knots = knots;
        long[] gaps = IntStream.range(1, knots.length)
                .mapToLong(i -> knots[i] - knots[i - 1])
                .toArray();
        long[] brief =
                Arrays.stream(gaps).filter(gap -> gap <= longestPulse).sorted().toArray();
        long pulse = brief.length == 0 ? 0 : brief[brief.length / 4];
        long longest = Math.min(longestPulse, LONGEST_TO_SCALE * pulse);
        long toScale = Arrays.stream(gaps).filter(gap -> gap <= longest).sum();
        long folded = Arrays.stream(gaps).filter(gap -> gap > longest).count();
        double fitting = (width - folded * FOLD_WIDTH) / Math.max(1, toScale);
        scale = pulse == 0 ? 0 : Math.max(LEAST_PULSE_WIDTH / pulse, Math.min(MOST_PULSE_WIDTH / pulse, fitting));
        double foldWidth = Math.max(FOLD_WIDTH, (width - scale * toScale) / Math.max(1, folded));
        places = new double[knots.length];
        places[0] = left;
        for (int i = 0; i < gaps.length; i++) {
            places[i + 1] = places[i] + (gaps[i] > longest ? foldWidth : Math.max(NARROWEST_SPAN, gaps[i] * scale));
            if (gaps[i] > longest) {
                folds.add(new Fold(knots[i], knots[i + 1]));
            }
        }
    }

    double x(long time) {
        int at = Arrays.binarySearch(knots, Math.max(knots[0], Math.min(time, knots[knots.length - 1])));
        if (at >= 0) {
            return places[at];
        }
        int next = -at - 1;
        double share = (double) (time - knots[next - 1]) / (knots[next] - knots[next - 1]);
        return places[next - 1] + share * (places[next] - places[next - 1]);
    }

    double right() {
        return places[places.length - 1];
    }

    List<Fold> folds() {
        return folds;
    }

    /** Pixels for each nanosecond outside the folds; 0 if all is folded. */
    double scale() {
        return scale;
    }
}
