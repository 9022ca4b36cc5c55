package org.dimwire.web;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Decides whether a simulated chip's LEDs really carry another current than Dimwire has set. The two currents cannot be
 * read at the same instant. So while an effect keeps changing the level, a difference counts only once it has lasted.
 *
 * @param <L> what stands for a light
 */
final class Mismatches<L> {
    static final long LASTING_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final LongSupplier clock;

    /** For each light whose currents differed at the latest look, the time of the first look at which they did. */
    private final Map<L, Long> since = new WeakHashMap<>();

    Mismatches(LongSupplier clock) {
        this.clock = clock;
    }

    /** Notes one look at a light, and returns whether its currents really differ. */
    synchronized boolean confirm(L light, boolean differs, boolean changing) {
        if (!differs) {
            since.remove(light);
            return false;
        }
        long now = clock.getAsLong();
        return now - since.computeIfAbsent(light, first -> now) >= LASTING_NANOS || !changing;
    }
}
