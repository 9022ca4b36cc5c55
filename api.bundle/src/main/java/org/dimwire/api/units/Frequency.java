package org.dimwire.api.units;

import java.time.Duration;
import org.dimwire.support.Quantity;

/**
 * How often something repeats.
 *
 * @param toHertz finite, and more than zero
 */
public record Frequency(double toHertz) {
    /** Refuses a value that is not positive and finite. */
    public Frequency {
        if (!Double.isFinite(toHertz) || toHertz <= 0) {
            throw new IllegalArgumentException(toHertz + " Hz is not a frequency above 0 Hz");
        }
    }

    /** So many hertz. */
    public static Frequency hertz(double hertz) {
        return new Frequency(hertz);
    }

    /** The length of one cycle, to the nearest nanosecond. */
    public Duration period() {
        return Duration.ofNanos(Math.round(1e9 / toHertz));
    }

    /** As in {@code 1 kHz}. */
    @Override
    public String toString() {
        return Quantity.format(toHertz, "Hz");
    }
}
