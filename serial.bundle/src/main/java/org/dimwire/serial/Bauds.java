package org.dimwire.serial;

import java.util.List;
import java.util.stream.Stream;
import org.dimwire.api.driver.Timing;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;

/**
 * The baud rates that suit a chip. Each low of a train lasts one bit, and so does the shortest high.
 *
 * @param slowest included
 * @param fastest included
 */
record Bauds(int slowest, int fastest) {
    /** Nearly every UART has the first. The rest are for chips that it does not suit. */
    private static final List<Integer> USUAL =
            List.of(115_200, 57_600, 230_400, 38_400, 460_800, 19_200, 921_600, 9_600, 4_800, 2_400, 1_200);

    /** The highest rate that Linux has a name for. */
    private static final int MOST = 4_000_000;

    /** A UART divides its clock by a whole number, so its true rate may be this far from the nominal one. */
    private static final double CLOCK_ERROR = 0.05;

    static Bauds within(Timing timing) {
        double shortestBit = Stream.of(
                        timing.minLow(), timing.minHigh(), timing.minPeriod().dividedBy(2))
                .mapToLong(time -> time.toNanos())
                .max()
                .orElseThrow();
        double longestBit = timing.maxLow().toNanos();
        return new Bauds((int) Math.round(1e9 * (1 + CLOCK_ERROR) / longestBit), (int)
                Math.min(MOST, 1e9 * (1 - CLOCK_ERROR) / shortestBit));
    }

    /** The rate for a user who names none. */
    int usual() {
        return USUAL.stream()
                .filter(this::suits)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "serial.baud is missing: no usual rate keeps this chip's timing; " + allowed()));
    }

    int parse(String text) {
        double rate;
        try {
            rate = Quantity.FREQUENCY.parse(text.replaceFirst("(?i) *(baud|bd|bps)$", ""));
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(Text.quote(text) + " is not a baud rate; " + allowed(), wrong);
        }
        if (!suits(rate)) {
            throw new IllegalArgumentException(Text.quote(text) + " is too " + (rate < slowest ? "slow" : "fast")
                    + " for this chip's pulses; " + allowed());
        }
        return (int) Math.round(rate);
    }

    private boolean suits(double rate) {
        return rate >= slowest && rate <= fastest;
    }

    private String allowed() {
        return slowest > fastest ? "no rate does, so use gpio" : "give a rate from " + slowest + " to " + fastest;
    }
}
