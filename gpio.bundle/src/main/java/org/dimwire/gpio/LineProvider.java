package org.dimwire.gpio;

import java.io.IOException;

/** A Pi4J provider, as the transport uses it. */
interface LineProvider {
    /** A sentence for {@code led:info} that says which provider this is. */
    String note();

    /**
     * Makes a line an output.
     *
     * @param holder what the kernel shows as the line's consumer
     * @param high the level to start at
     */
    Claim claim(Line line, String holder, boolean high) throws IOException;
}
