package org.dimwire.mqtt;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Passes on a limited number of warnings a minute, so that a faulty publisher cannot fill a gateway's flash. */
final class WarningLimit {
    private static final int MOST = 30;
    private static final long MINUTE = Duration.ofMinutes(1).toNanos();

    private final Consumer<String> log;
    private final LongSupplier clock;
    private long minuteStart;
    private int count;

    WarningLimit(Consumer<String> log, LongSupplier clock) {
        this.log = log;
        this.clock = clock;
        this.minuteStart = clock.getAsLong();
    }

    void add(String warning) {
        int place = count();
        if (place <= MOST) {
            log.accept(place < MOST ? warning : warning + " (no more are logged this minute)");
        }
    }

    private synchronized int count() {
        long now = clock.getAsLong();
        if (now - minuteStart >= MINUTE) {
            minuteStart = now;
            count = 0;
        }
        count = Math.min(count + 1, MOST + 1);
        return count;
    }
}
