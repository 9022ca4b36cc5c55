package org.dimwire.api.transport;

import java.io.IOException;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Timing;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The timed loop that all transports which toggle lines from software share. It keeps the chip's minimum times by
 * waiting, and notices a low that the scheduler or the garbage collector has stretched. The loop allocates nothing.
 *
 * <p>The LEDs stay lit through the shutdown that follows an overrun, so a train that overruns is finished where that
 * leaves them dimmer: while its stretched lows add up to less than the chip's earliest shutdown, and once after a low
 * that has ended already.
 */
@ConsumerType
public abstract class TimedWires implements Wires {
    private static final long[] UNNOTED = {};
    private static final int NOT_BEGUN = -1;

    private final int[] pinOfGroup;
    private final long setup;
    private final long minLow;
    private final long maxLow;
    private final long minHigh;
    private final long minPeriod;
    private final long earliestShutdown;

    // What the loop notes for the report of a train.
    private long[] gaps = UNNOTED;
    private int ended;
    private int restart;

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
        earliestShutdown = timing.earliestShutdown().toNanos();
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
    public TrainReport send(Train train) throws IOException {
        long[] noted = new long[train.length() + 1];
        gaps = noted;
        ended = NOT_BEGUN;
        restart = TrainReport.NONE;
        long start = after(0);
        try {
            boolean inTime = train.sendThrough(this);
            long end = after(0);
            // Also when a subclass has a loop of its own.
            return ended == NOT_BEGUN
                    ? TrainReport.ofWhole(train, inTime, start, end)
                    : new TrainReport(inTime, ended, restart, start, end, noted);
        } finally {
            gaps = UNNOTED;
        }
    }

    @Override
    public boolean pulse(int group, int count) throws IOException {
        int pin = pinOfGroup[group];
        long stretched = 0;
        long now = after(0);
        note(Math.max(0, ended), now);
        for (int sent = 0; sent < count; sent++) {
            long beforeFall = now;
            write(pin, false);
            now = after(minLow);
            if (now - beforeFall > maxLow && stretched + now - beforeFall >= earliestShutdown) {
                // Rising now could switch a chip that has shut down back on, at full scale.
                return false;
            }
            // An edge came no later than the start of the wait that follows it, which saves reading the clock again.
            long fellBy = now - minLow;
            write(pin, true);
            now = after(minHigh);
            long low = now - minHigh - beforeFall;
            note(ended + 1, now);
            if (low > maxLow) {
                if (low >= earliestShutdown && restart == TrainReport.NONE) {
                    restart = ended;
                }
                if (stretched > 0 && stretched + low >= earliestShutdown) {
                    return false;
                }
                stretched += low;
                // A chip that has been enabled afresh takes no pulse sooner.
                now = after(setup);
            }
            if (now - fellBy < minPeriod) {
                now = after(minPeriod - (now - fellBy));
            }
        }
        return stretched == 0;
    }

    private void note(int pulses, long now) {
        if (pulses < gaps.length) {
            ended = pulses;
            gaps[pulses] = now;
        }
    }
}
