package org.dimwire.api.transport;

import java.io.IOException;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Timing;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The timed loop that all transports which toggle lines from software share. It keeps the chip's minimum times by
 * waiting, and notices a low that the scheduler or the garbage collector has stretched. It allocates nothing.
 */
@ConsumerType
public abstract class TimedWires implements Wires {
    private final int[] pinOfGroup;
    private final long setup;
    private final long minLow;
    private final long maxLow;
    private final long minHigh;
    private final long minPeriod;

    /** Wires that keep this chip's timing. */
    protected TimedWires(Chip chip) {
        Timing timing = chip.timing();
        pinOfGroup = chip.groups().stream()
                .mapToInt(group -> chip.pins().indexOf(group.pin()))
                .toArray();
        setup = timing.setup().toNanos();
        minLow = timing.minLow().toNanos();
        maxLow = timing.maxLow().toNanos();
        minHigh = timing.minHigh().toNanos();
        minPeriod = timing.minPeriod().toNanos();
    }

    /**
     * Drives a line. The edge, if the level is new, falls between the call and its return.
     *
     * @param pin an index into {@link Chip#pins()}; 0 is the enable pin
     */
    protected abstract void write(int pin, boolean high) throws IOException;

    /** Lets at least this many nanoseconds pass, then tells the time. A simulator overrides it with its own clock. */
    protected long after(long nanos) {
        long start = System.nanoTime();
        long now = start;
        while (now - start < nanos) {
            now = System.nanoTime();
        }
        return now;
    }

    @Override
    public void shutDown() throws IOException {
        write(0, false);
    }

    @Override
    public void enable() throws IOException {
        for (int pin : pinOfGroup) {
            if (pin != 0) {
                write(pin, true);
            }
        }
        write(0, true);
        after(setup);
    }

    @Override
    public boolean pulse(int group, int count) throws IOException {
        int pin = pinOfGroup[group];
        long now = after(0);
        for (int sent = 0; sent < count; sent++) {
            long beforeFall = now;
            write(pin, false);
            now = after(minLow);
            if (now - beforeFall > maxLow) {
                // Rising now could switch a chip that has shut down back on, at full scale.
                return false;
            }
            // An edge came no later than the start of the wait that follows it, which saves reading the clock again.
            long fellBy = now - minLow;
            write(pin, true);
            now = after(minHigh);
            long roseBy = now - minHigh;
            if (roseBy - beforeFall > maxLow) {
                return false;
            }
            if (now - fellBy < minPeriod) {
                now = after(minPeriod - (now - fellBy));
            }
        }
        return true;
    }
}
