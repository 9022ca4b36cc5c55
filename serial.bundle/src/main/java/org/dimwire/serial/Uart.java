package org.dimwire.serial;

import java.io.IOException;
import java.util.List;

/** The transmitter of an open port at 8N1. A call returns once the driver is done, which may be before the pin is. */
interface Uart {
    /** Holds TX low, or lets it rest high again. */
    void setBreak(boolean low) throws IOException;

    void write(byte[] bytes) throws IOException;

    /** What a user should know of this port, as sentences. */
    default List<String> remarks() {
        return List.of();
    }

    /** Releases the port. The driver decides what TX does next. */
    void close();
}
