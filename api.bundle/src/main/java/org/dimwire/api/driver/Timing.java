package org.dimwire.api.driver;

import java.time.Duration;
import java.util.List;
import org.dimwire.api.units.Frequency;

/**
 * The limits on a chip's pulses. Start from {@link #low} and name each figure as the datasheet does.
 *
 * @param setup the shortest time from enabling the chip to the first pulse
 * @param minLow the shortest low that is sure to count
 * @param maxLow the longest low that is sure not to clear the counter
 * @param minHigh the shortest high between two pulses
 * @param minPeriod the shortest time from one pulse to the next
 * @param shutdown the low after which the chip is sure to have shut down
 * @param earliestShutdown the shortest low that may shut the chip down; the longest low, unless a datasheet gives more
 */
public record Timing(
        Duration setup,
        Duration minLow,
        Duration maxLow,
        Duration minHigh,
        Duration minPeriod,
        Duration shutdown,
        Duration earliestShutdown) {
    /** Refuses a time that is negative or over a second, and a low range that is empty. */
    public Timing {
        for (Duration time : List.of(setup, minLow, maxLow, minHigh, minPeriod, shutdown, earliestShutdown)) {
            if (time.isNegative() || time.compareTo(Duration.ofSeconds(1)) > 0) {
                throw new IllegalArgumentException("a chip's times are from 0 to 1 s, not " + time);
            }
        }
        if (maxLow.compareTo(minLow) <= 0) {
            throw new IllegalArgumentException("the longest low must be longer than the shortest");
        }
        if (earliestShutdown.compareTo(maxLow) < 0) {
            throw new IllegalArgumentException("the earliest shutdown cannot be shorter than the longest low");
        }
    }

    /** A timing whose chip may shut down after any low that is too long. */
    public Timing(
            Duration setup, Duration minLow, Duration maxLow, Duration minHigh, Duration minPeriod, Duration shutdown) {
        this(setup, minLow, maxLow, minHigh, minPeriod, shutdown, maxLow);
    }

    /** So many microseconds, the unit that datasheets use. */
    public static Duration micros(double micros) {
        return Duration.ofNanos(Math.round(micros * 1000));
    }

    /** A timing with this range for a low. A {@link Chip} needs its {@link #shutdown(Duration)} too. */
    public static Timing low(Duration min, Duration max) {
        return new Timing(Duration.ZERO, min, max, Duration.ZERO, Duration.ZERO, Duration.ZERO);
    }

    /** With this shortest high. */
    public Timing high(Duration min) {
        return new Timing(setup, minLow, maxLow, min, minPeriod, shutdown, earliestShutdown);
    }

    /** With this highest pulse rate. */
    public Timing rate(Frequency max) {
        return new Timing(setup, minLow, maxLow, minHigh, max.period(), shutdown, earliestShutdown);
    }

    /** With this setup time. */
    public Timing setup(Duration min) {
        return new Timing(min, minLow, maxLow, minHigh, minPeriod, shutdown, earliestShutdown);
    }

    /** With this sure shutdown. */
    public Timing shutdown(Duration sure) {
        return new Timing(setup, minLow, maxLow, minHigh, minPeriod, sure, earliestShutdown);
    }

    /**
     * With this earliest shutdown. After a shorter stall a train is finished, so that the LEDs are dim while the chip is
     * cleared.
     *
     * @since 1.1
     */
    public Timing earliestShutdown(Duration min) {
        return new Timing(setup, minLow, maxLow, minHigh, minPeriod, shutdown, min);
    }
}
