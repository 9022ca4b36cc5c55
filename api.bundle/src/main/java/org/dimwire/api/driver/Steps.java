package org.dimwire.api.driver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dimwire.api.units.Current;

/**
 * The current through each LED after n pulses, for n from 0, which is the chip just enabled.
 *
 * @param currents by n; at most 1,024, and at least one of them lit
 * @param wraps whether one pulse after the last step leads to the first; if not, that pulse is never sent
 * @param typical the datasheet's typical currents by n where they differ from its formula, or else empty; only shown
 */
public record Steps(List<Current> currents, boolean wraps, List<Current> typical) {
    private static final int MOST = 1024;

    /** Copies the lists and checks their sizes. */
    public Steps {
        currents = List.copyOf(currents);
        typical = List.copyOf(typical);
        if (currents.size() > MOST || currents.stream().allMatch(Current::isZero)) {
            throw new IllegalArgumentException("a chip has at most " + MOST + " steps, and at least one that is lit");
        }
        if (!typical.isEmpty() && typical.size() != currents.size()) {
            throw new IllegalArgumentException("give one typical current for each of " + currents.size() + " steps");
        }
    }

    /** A counter that is back at its first step after {@code length} pulses. The function is not kept. */
    public static Steps cycle(int length, IntFunction<Current> after) {
        return new Steps(tabulate(length, after), true, List.of());
    }

    /** A counter that may be sent {@code last} pulses and no more. The function is not kept. */
    public static Steps upTo(int last, IntFunction<Current> after) {
        return new Steps(tabulate(last + 1, after), false, List.of());
    }

    /** With these typical currents, one for each step. */
    public Steps typicalMilliamps(double... milliamps) {
        return new Steps(
                currents,
                wraps,
                Arrays.stream(milliamps).mapToObj(Current::milliamps).toList());
    }

    /** The highest current of any step. */
    public Current fullScale() {
        return Collections.max(currents);
    }

    private static List<Current> tabulate(int length, IntFunction<Current> after) {
        return IntStream.range(0, Math.min(length, MOST + 1)).mapToObj(after).toList();
    }
}
