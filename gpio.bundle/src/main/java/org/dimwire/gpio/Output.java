package org.dimwire.gpio;

import java.io.IOException;

/**
 * Drives a claimed line. Pi4J's own {@code state} allocates an event for each edge, so a train goes through this instead.
 *
 * <p>Implementations leave their messages to {@link Line}: HotSpot creates every string of a class on the thread whose
 * call makes a method hot, which may be in the middle of a train.
 */
interface Output {
    int LOW = 0;
    int HIGH = 1;

    /** Allocates nothing unless it fails. The level is a number so that both levels run the same instructions. */
    void drive(int level) throws IOException;
}
