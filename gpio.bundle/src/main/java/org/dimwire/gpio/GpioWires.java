package org.dimwire.gpio;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.TimedWires;
import org.dimwire.api.transport.Train;
import org.dimwire.api.transport.TrainReport;

/**
 * The claimed lines of one device. Every operation holds the lock that {@link #close} takes, so that whatever its
 * callers do, no write can meet memory that is being unmapped or a handle that is being freed.
 */
final class GpioWires extends TimedWires {
    private static final int REHEARSED_PULSES = 16;

    /** Past the 600 calls and 15,000 turns of its loop after which HotSpot optimises a method. */
    private static final int FIRST_REHEARSALS = 1000;

    /** Past the 256 calls after which it compiles the way into C, which it forgets whenever {@link Libc} unbinds. */
    private static final int LATER_REHEARSALS = 32;

    /** For a line that is too slow to be of use. */
    private static final long LONGEST_REHEARSAL_NANOS = 250_000_000;

    private static final Set<Class<?>> REHEARSED = ConcurrentHashMap.newKeySet();

    private final HeldLines lines;
    private final Output[] outputs;
    private final int groups;
    private final Priority priority;
    private final List<String> remarks;

    // What a low and a high are on each pin. A rehearsal changes these, so that it runs the very same instructions.
    private final int[] lows;
    private final int[] highs;

    private boolean closed;

    /** Takes lines in the order of the chip's pins. */
    GpioWires(Chip chip, HeldLines lines, Priority priority, List<String> remarks) {
        super(chip);
        this.lines = lines;
        this.priority = priority;
        this.remarks = List.copyOf(remarks);
        outputs = lines.outputs();
        groups = chip.groups().size();
        lows = new int[outputs.length];
        highs = new int[outputs.length];
        useRealLevels();
    }

    /**
     * Has the code of a train loaded, linked and compiled before the first one. It sends trains in which both levels of
     * a pin are the one that it has just been claimed at, so the wires see no edge.
     */
    void rehearse() throws IOException {
        int[] pulses = new int[groups];
        pulses[0] = REHEARSED_PULSES;
        Train enabling = Train.enabling(pulses);
        Train counting = Train.of(pulses);
        int rounds = REHEARSED.contains(outputs[0].getClass()) ? LATER_REHEARSALS : FIRST_REHEARSALS;
        highs[0] = Output.LOW;
        Arrays.fill(lows, 1, lows.length, Output.HIGH);
        try {
            long start = System.nanoTime();
            for (int i = 0; i < rounds && System.nanoTime() - start < LONGEST_REHEARSAL_NANOS; i++) {
                // Code that is optimised for one kind of train alone would be thrown away at the other.
                send(i % 8 == 0 ? counting : enabling);
            }
            REHEARSED.add(outputs[0].getClass());
        } finally {
            useRealLevels();
        }
    }

    @Override
    public synchronized TrainReport send(Train train) throws IOException {
        if (closed) {
            // The lines say that they have been released.
            return super.send(train);
        }
        int own = priority.raise();
        try {
            return super.send(train);
        } finally {
            priority.restore(own);
        }
    }

    @Override
    public synchronized void shutDown() throws IOException {
        super.shutDown();
    }

    @Override
    public synchronized void enable() throws IOException {
        super.enable();
    }

    @Override
    public synchronized boolean pulse(int group, int count) throws IOException {
        return super.pulse(group, count);
    }

    @Override
    protected void write(int pin, boolean high) throws IOException {
        outputs[pin].drive((high ? highs : lows)[pin]);
    }

    @Override
    public List<String> remarks() {
        return Stream.concat(remarks.stream(), Stream.of(priority.remark())).toList();
    }

    @Override
    public void duty(double duty) throws IOException {
        PwmOutput pwm = lines.pwm();
        if (pwm == null) {
            super.duty(duty);
        } else {
            pwm.duty(duty);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            try (priority) {
                lines.close();
            }
        }
    }

    private void useRealLevels() {
        Arrays.fill(lows, Output.LOW);
        Arrays.fill(highs, Output.HIGH);
    }
}
