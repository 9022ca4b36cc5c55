package org.dimwire.gpio;

import java.io.IOException;

/** A claimed line. Pi4J's own {@code state} allocates an event for each edge, so a train goes through this instead. */
interface Output {
    /** Allocates nothing unless it fails. */
    void drive(boolean high) throws IOException;

    /** Gives the line back to the kernel, at the level it has. */
    void release();
}
