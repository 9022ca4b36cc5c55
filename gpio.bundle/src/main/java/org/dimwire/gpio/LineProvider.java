package org.dimwire.gpio;

import java.io.IOException;

/** A way to claim and drive lines. */
interface LineProvider {
    /**
     * Makes a line an output.
     *
     * @param holder what the kernel shows as the line's consumer
     * @param high the level to start at
     */
    Claim claim(Line line, String holder, boolean high) throws IOException;

    /** A provider that may be unable to serve. */
    interface Source {
        /** Fails with the reason. */
        LineProvider get() throws IOException;
    }
}
