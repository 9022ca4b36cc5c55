package org.dimwire.gpio;

import java.time.Duration;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Timing;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;

/**
 * {@code gpio.pulse}.
 *
 * @param least what each low and each high lasts at least, however short the chip allows them to be
 */
record PulseWidth(Duration least) {
    private static final String KEY = "gpio.pulse";

    /** Half of the longest low is left for the system's own delays. */
    static PulseWidth of(Settings settings, Timing timing) {
        if (!settings.has(KEY)) {
            return new PulseWidth(Duration.ZERO);
        }
        Duration longest = longer(timing.minLow(), timing.maxLow().dividedBy(2));
        return settings.parse(KEY, "a time such as 2us", text -> {
            Duration least = Duration.ofNanos(Math.round(Quantity.TIME.parse(text) * 1e9));
            if (least.compareTo(timing.minLow()) < 0 || least.compareTo(longest) > 0) {
                throw new IllegalArgumentException(Text.quote(text) + " is outside " + Quantity.format(timing.minLow())
                        + " to " + Quantity.format(longest) + ", which this chip allows");
            }
            return new PulseWidth(least);
        });
    }

    /** The chip with the shortest low and high that this provider is to keep. */
    Chip applyTo(Chip chip, ProviderName provider) {
        Timing timing = chip.timing();
        Timing kept = new Timing(
                timing.setup(),
                lengthen(timing.minLow(), provider),
                timing.maxLow(),
                lengthen(timing.minHigh(), provider),
                timing.minPeriod(),
                timing.shutdown(),
                timing.earliestShutdown());
        return new Chip(kept, chip.groups(), chip.countsOn(), chip.pwm(), chip.ratings());
    }

    /** A system call adds a wide margin by itself. A register adds none, so it gets a quarter. */
    private Duration lengthen(Duration shortest, ProviderName provider) {
        Duration margin = provider == ProviderName.REGISTERS ? shortest.dividedBy(4) : Duration.ZERO;
        return longer(shortest.plus(margin), least);
    }

    private static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
