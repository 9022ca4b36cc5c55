package org.dimwire.core.wire;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.Wires;

/** Open wires and the belief about the chip behind them. It carries out plans, and recovers from overruns. */
public final class Link {
    /** How often a level is tried. At the 2 % of trains that a busy host stretches, they do not all fail by chance. */
    public static final int ATTEMPTS = 16;

    private final Wires wires;
    private final Chip chip;
    private final Tally tally;
    private final long shutdownNanos;
    private final List<Level> dark;
    private Belief belief = Belief.Idle.UNKNOWN;
    private List<Level> shown;
    private boolean low = true;
    private long lowSince = System.nanoTime();

    /** Takes over wires that have just been opened, and so have their enable pin low. */
    public Link(Wires wires, Chip chip, Tally tally) {
        this.wires = wires;
        this.chip = chip;
        this.tally = tally;
        shutdownNanos = shutdownNanos(chip);
        dark = Collections.nCopies(chip.groups().size(), Level.OFF);
        shown = dark;
    }

    /** How long a shutdown is held: a little longer than the datasheets' time, which some give as "over". */
    public static long shutdownNanos(Chip chip) {
        return chip.timing().shutdown().toNanos() * 21 / 20;
    }

    /** The level that a group is at. */
    public Level shown(int group) {
        return shown.get(group);
    }

    /** How much of a shutdown that has begun is left. */
    public long nanosUntilClear() {
        return low ? Math.max(0, lowSince + shutdownNanos - System.nanoTime()) : 0;
    }

    /**
     * Brings each group to its level.
     *
     * @return false if every attempt overran; the chip is then shut down
     */
    public boolean reach(List<Level> targets) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (attempt > 0) {
                tally.recoveries++;
            }
            Planner.Plan plan = Planner.plan(chip, belief, targets);
            belief = Belief.Idle.UNKNOWN;
            shown = dark;
            if (run(plan.operations())) {
                belief = plan.after();
                shown = targets;
                return true;
            }
            forget();
        }
        shutDown();
        return false;
    }

    /** Gives up the belief and starts the shutdown that clears the counter, without waiting for it. */
    public void forget() throws IOException {
        belief = Belief.Idle.UNKNOWN;
        shown = dark;
        if (!low) {
            wires.shutDown();
            lowSince = System.nanoTime();
            low = true;
        }
    }

    /** Shuts the chip down and releases the lines, the latter even if the former fails. */
    public void close() throws IOException {
        try (wires) {
            shutDown();
        }
    }

    private boolean run(List<Operation> operations) throws IOException {
        for (Operation operation : operations) {
            if (operation instanceof Operation.Pulse pulse) {
                tally.pulses += pulse.count();
                if (!wires.pulse(pulse.group(), pulse.count())) {
                    return false;
                }
            } else if (operation instanceof Operation.Duty duty) {
                wires.duty(duty.duty());
            } else if (operation instanceof Operation.Enable) {
                low = false;
                wires.enable();
            } else {
                shutDown();
            }
        }
        return true;
    }

    /** Not cut short by an interrupt: the LEDs are lit until it ends, and the next count depends on it. */
    private void shutDown() throws IOException {
        forget();
        for (long left = nanosUntilClear(); left > 0; left = nanosUntilClear()) {
            LockSupport.parkNanos(left);
        }
    }
}
