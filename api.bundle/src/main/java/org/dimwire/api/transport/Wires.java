package org.dimwire.api.transport;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The open lines of one device. The methods are whole operations, so that hardware can time them; each returns once
 * its last edge is on the wire. One thread calls them at a time. After anything is thrown only {@link #shutDown}
 * and {@link #close} are called.
 *
 * <p>A transport that toggles lines from software extends {@link TimedWires}.
 */
@ConsumerType
public interface Wires extends AutoCloseable {
    /** Drives the enable pin low and leaves it there. The caller waits out the chip's shutdown time. */
    void shutDown() throws IOException;

    /** Drives the pins of groups high, then the enable pin, and returns once the chip's setup time has passed. */
    void enable() throws IOException;

    /**
     * Sends pulses within the chip's timing.
     *
     * @param group an index into the chip's groups
     * @param count one or more
     * @return false if a low may have lasted too long; the rest need not be sent then, and the pin may be left low
     */
    boolean pulse(int group, int count) throws IOException;

    /**
     * Sends a train through {@link #enable} and {@link #pulse}, and times it. The LEDs may pass through full scale
     * meanwhile. Override it only to wrap it, as in raising the thread's priority.
     *
     * @since 1.1
     */
    default TrainReport send(Train train) throws IOException {
        long start = System.nanoTime();
        boolean inTime = train.sendThrough(this);
        return TrainReport.ofWhole(train, inTime, start, System.nanoTime());
    }

    /**
     * What a user should know of these wires now that they are open, as sentences. Shown with the route's notes.
     *
     * @since 1.1
     */
    default List<String> remarks() {
        return List.of();
    }

    /**
     * Sets the duty of the PWM input. Called only if the chip's description has one.
     *
     * @param duty from the chip's lowest duty to 1
     */
    default void duty(double duty) throws IOException {
        throw new IOException("this transport has no PWM output");
    }

    /** Drives every line low and releases it. The chip has been shut down before, unless the lines failed. */
    @Override
    void close() throws IOException;
}
