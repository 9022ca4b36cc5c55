package org.dimwire.sim;

import java.util.function.LongSupplier;

/**
 * The time that one chip lives in, in nanoseconds from its making. It runs with the wall clock, except while it is held
 * for an ideal operation: then it moves only when it is told to.
 */
final class ChipClock {
    private final LongSupplier wall;
    private long offset;
    private long heldAt = -1;

    ChipClock(LongSupplier wall) {
        this.wall = wall;
        offset = -wall.getAsLong();
    }

    long now() {
        return heldAt < 0 ? wall.getAsLong() + offset : heldAt;
    }

    void hold() {
        heldAt = now();
    }

    void release() {
        if (heldAt >= 0) {
            offset = heldAt - wall.getAsLong();
            heldAt = -1;
        }
    }

    /** Moves on without waiting. */
    void skip(long nanos) {
        if (heldAt < 0) {
            offset += nanos;
        } else {
            heldAt += nanos;
        }
    }
}
