package org.dimwire.core.wire;

import java.util.List;

/** What software believes about a chip that tells it nothing. */
sealed interface Belief {
    /** No counter is running, or none that can be trusted. */
    enum Idle implements Belief {
        UNKNOWN,
        SHUT_DOWN
    }

    /** Enabled, with each group's counter at a step. */
    record Counting(List<Integer> counts, double duty) implements Belief {}
}
