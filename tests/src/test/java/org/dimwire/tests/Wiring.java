package org.dimwire.tests;

import static org.dimwire.api.driver.Timing.micros;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Every chip in every way that it can be wired, with its lit levels from its datasheet. */
enum Wiring {
    CAT3614("CAT3614", 31, i -> 31 - i, 200),
    CAT3616_ONE_WIRE("CAT3616", 31, i -> 31 - i, 500),
    CAT3616_ONE_WIRE_WRAP("CAT3616 wrap=true", 31, i -> 31 - i, 500),
    CAT3616_THREE_WIRES("CAT3616 pin.enm=5 pin.ens=6", 31, i -> 31 - i, 500),
    CAT3616_THREE_WIRES_WRAP("CAT3616 pin.enm=5 pin.ens=6 wrap=true", 31, i -> 31 - i, 500),
    CAT3643("CAT3643 rset=3.3k", 6, i -> 24 / Math.pow(2, i), 100),
    CAT3648("CAT3648 rset=3k", 31, i -> 25.0 * (31 - i) / 31, 100),
    CAT3649("CAT3649", 32, i -> 25.0 * (32 - i) / 32, 100);

    final String settings;

    /** In milliamps, falling. */
    final List<Double> levels;

    final Duration longestLow;

    Wiring(String settings, int count, java.util.function.IntToDoubleFunction level, int longestLowMicros) {
        this.settings = settings;
        levels = IntStream.range(0, count).mapToDouble(level).boxed().toList();
        longestLow = micros(longestLowMicros);
    }

    double highest() {
        return levels.get(0);
    }

    double lowest() {
        return levels.get(levels.size() - 1);
    }
}
