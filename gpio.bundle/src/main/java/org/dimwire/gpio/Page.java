package org.dimwire.gpio;

import java.nio.channels.ClosedChannelException;

/**
 * A mapped page of 32-bit registers, for one thread at a time. Each call is one access, in order, and none can follow
 * {@link #close}.
 */
interface Page extends AutoCloseable {
    int read(int offset) throws ClosedChannelException;

    void write(int offset, int value) throws ClosedChannelException;

    @Override
    void close();
}
