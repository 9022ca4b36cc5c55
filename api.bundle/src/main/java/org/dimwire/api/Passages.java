package org.dimwire.api;

import java.time.Duration;
import java.util.Objects;
import org.dimwire.support.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The times that a device's LEDs may have been above {@code max.current}. Enabling a chip, and brightening it, pass
 * through full scale. Each passage is timed from before the enable or the wrap to after the pulse that ends it, or to the
 * sure shutdown if a recovery does, so it is never too short.
 *
 * @since 1.1
 */
public final class Passages {
    /** Before the first. */
    public static final Passages NONE = new Passages(0, Duration.ZERO);

    private final long count;
    private final Duration longest;

    private Passages(long count, Duration longest) {
        this.count = count;
        this.longest = longest;
    }

    /** How many there have been. */
    public long count() {
        return count;
    }

    /** The longest, or zero. */
    public Duration longest() {
        return longest;
    }

    /** With one more, which took so long. */
    public Passages plus(Duration time) {
        return new Passages(count + 1, time.compareTo(longest) > 0 ? time : longest);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Passages that && count == that.count && longest.equals(that.longest);
    }

    @Override
    public int hashCode() {
        return Objects.hash(count, longest);
    }

    /** As in {@code 3, the longest 42 µs}. */
    @Override
    public String toString() {
        return count == 0 ? "0" : count + ", the longest " + Quantity.format(longest);
    }
}
