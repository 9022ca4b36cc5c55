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
    /** Past the 200 calls after which HotSpot compiles a method. */
    private static final int REHEARSALS = 300;

    private static final long LONGEST_REHEARSAL_NANOS = 50_000_000;

    private final int[] pinOfGroup;
    private final long setup;
    private final long minLow;
    private final long maxLow;
    private final long minHigh;

    /** Wires that keep this chip's timing. */
    protected TimedWires(Chip chip) {
        Timing timing = chip.timing();
        pinOfGroup = chip.groups().stream()
                .mapToInt(group -> chip.pins().indexOf(group.pin()))
                .toArray();
        setup = timing.setup().toNanos();
        minLow = timing.minLow().toNanos();
        maxLow = timing.maxLow().toNanos();
        minHigh = Math.max(timing.minHigh().toNanos(), timing.minPeriod().toNanos() - minLow);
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

    /**
     * Runs the loop with every write a low on the enable pin, so that the first real train finds its code loaded, linked
     * and compiled. Call it when the lines have just been claimed: that pin is then low, and sees no edge.
     */
    protected final void rehearse() throws IOException {
        long start = after(0);
        for (int i = 0; i < REHEARSALS && after(0) - start < LONGEST_REHEARSAL_NANOS; i++) {
            train(0, 1, false);
        }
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
        return train(pinOfGroup[group], count, true);
    }

    private boolean train(int pin, int count, boolean rest) throws IOException {
        long beforeFall = after(0);
        for (int sent = 0; sent < count; sent++) {
            write(pin, false);
            if (after(minLow) - beforeFall > maxLow) {
                // Rising now could switch a chip that has shut down back on, at full scale.
                return false;
            }
            write(pin, rest);
            // One reading ends this pulse and starts the next. The rise came at least minHigh before it.
            long now = after(minHigh);
            if (now - minHigh - beforeFall > maxLow) {
                return false;
            }
            beforeFall = now;
        }
        return true;
    }
}
