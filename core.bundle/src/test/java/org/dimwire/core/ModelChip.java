package org.dimwire.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A chip on the end of a recording wire, from the datasheets' figures and not from its driver. Times are in ns. */
final class ModelChip {
    /** With an RSET of 3.3 kΩ for the CAT3643 and 3 kΩ for the CAT3648, and three wires for the CAT3616. */
    enum Part {
        CAT3614(1, 32, true, 300, 200_000, 1_500_000, n -> (32 - n) % 32),
        CAT3616(2, 33, true, 300, 500_000, 1_500_000, n -> (32 - n) % 32),
        CAT3643(1, 6, false, 200, 100_000, 1_500_000, n -> 24.0 / (1 << n)),
        CAT3648(1, 32, false, 200, 100_000, 1_500_000, n -> 25.0 * (31 - n) / 31),
        CAT3649(1, 32, false, 200, 100_000, 30_000_000, n -> 25.0 * (32 - n) / 32);

        final int groups;
        final int steps;
        final boolean falling;
        final long shortest;
        final long longestLow;
        final long shutdown;
        final IntToDoubleFunction milliamps;

        Part(
                int groups,
                int steps,
                boolean falling,
                long shortest,
                long longestLow,
                long shutdown,
                IntToDoubleFunction milliamps) {
            this.groups = groups;
            this.steps = steps;
            this.falling = falling;
            this.shortest = shortest;
            this.longestLow = longestLow;
            this.shutdown = shutdown;
            this.milliamps = milliamps;
        }
    }

    private static final long SETUP = 10_000;

    final Part part;
    final List<String> violations = new ArrayList<>();
    long edges;
    int enables;

    private final boolean[] high = new boolean[3];
    private final long[] since = new long[3];
    private final int[] counts;
    private boolean enabled;
    private long enabledAt;
    private double duty = 1;

    /** A low has been too long. The model counts on, but the datasheet vouches for nothing. */
    private boolean doubtful;

    // Since the last call of watch.
    private double limit = Double.MAX_VALUE;
    private final boolean[] lit;
    private final long[] aboveSince;
    private long longestAbove;

    ModelChip(Part part, long now) {
        this.part = part;
        counts = new int[part.groups];
        lit = new boolean[part.groups];
        aboveSince = new long[part.groups];
        Arrays.fill(since, now - SETUP);
        watch(now, limit);
    }

    synchronized void drive(long now, int pin, boolean level) {
        if (high[pin] == level) {
            return;
        }
        catchUp(now);
        long lasted = now - since[pin];
        boolean counted = enabled && (part.groups == 1 || pin > 0);
        if (counted && lasted < part.shortest) {
            violations.add("pin " + pin + " rested for only " + lasted + " ns");
        }
        if (counted && level && since[pin] - enabledAt < SETUP) {
            violations.add("a pulse came before the setup time");
        }
        doubtful |= enabled && level && lasted > part.longestLow;
        if (counted && level != part.falling) {
            int group = Math.max(0, pin - 1);
            counts[group] = (counts[group] + 1) % part.steps;
            if (part == Part.CAT3616 && counts[group] == 0) {
                violations.add("a 33rd pulse");
            }
        }
        if (pin == 0 && level && !enabled) {
            enabled = true;
            enabledAt = now;
            enables++;
        }
        high[pin] = level;
        since[pin] = now;
        edges++;
        observe(now);
    }

    synchronized void duty(long now, double next) {
        catchUp(now);
        edges += next == duty ? 0 : 1;
        duty = next;
        observe(now);
    }

    synchronized boolean enableIsLow() {
        return !high[0];
    }

    synchronized boolean allLow() {
        return !high[0] && !high[1] && !high[2];
    }

    /** What the datasheet vouches for: NaN if the count is in doubt, or a shutdown is not yet sure. */
    synchronized double milliamps(long now, int group) {
        catchUp(now);
        return enabled && (doubtful || !high[0]) ? Double.NaN : flowing(group);
    }

    /** Starts afresh to note which groups come on, and for how long any is above a limit. */
    synchronized void watch(long now, double milliamps) {
        catchUp(now);
        limit = milliamps;
        longestAbove = 0;
        Arrays.fill(aboveSince, -1);
        Arrays.fill(lit, false);
    }

    /** Whether an edge has left the group lit. */
    synchronized boolean hasBeenLit(int group) {
        return lit[group];
    }

    synchronized long longestAbove(long now) {
        catchUp(now);
        return longestAbove;
    }

    private double flowing(int group) {
        return enabled ? part.milliamps.applyAsDouble(counts[group]) * duty : 0;
    }

    /** The LEDs are lit for as long as the datasheet allows. */
    private void catchUp(long now) {
        if (enabled && !high[0] && now - since[0] >= part.shutdown) {
            enabled = false;
            doubtful = false;
            Arrays.fill(counts, 0);
            observe(since[0] + part.shutdown);
        }
    }

    private void observe(long now) {
        for (int group = 0; group < part.groups; group++) {
            lit[group] |= flowing(group) > 0;
            if (flowing(group) > limit + 1e-5) {
                aboveSince[group] = aboveSince[group] < 0 ? now : aboveSince[group];
            } else if (aboveSince[group] >= 0) {
                longestAbove = Math.max(longestAbove, now - aboveSince[group]);
                aboveSince[group] = -1;
            }
        }
    }
}
