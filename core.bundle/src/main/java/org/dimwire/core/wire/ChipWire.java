package org.dimwire.core.wire;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.Train;
import org.dimwire.api.transport.TrainReport;
import org.dimwire.api.transport.Wires;
import org.dimwire.api.units.Current;
import org.dimwire.core.time.Scheduler;

/**
 * Open wires and the belief about the chip behind them. It carries out plans, times their passages above the limit, and
 * recovers from overruns. After anything is thrown it must be closed.
 */
public final class ChipWire {
    /** How often a level is tried. At the 2 % of trains that a busy host stretches, they do not all fail by chance. */
    public static final int ATTEMPTS = 16;

    private final Wires wires;
    private final Chip chip;
    private final Scheduler clock;
    private final Tally tally;
    private final List<Level> dark;
    private Belief belief = Belief.Idle.UNKNOWN;
    private List<Level> shown;

    /** Empty while the enable pin may be high. */
    private OptionalLong lowSince;

    /** The start of a passage that only a shutdown ends. */
    private OptionalLong aboveLimitSince = OptionalLong.empty();

    /** Takes over wires that have just been opened, and so have their enable pin low. */
    public ChipWire(Wires wires, Chip chip, Scheduler clock, Tally tally) {
        this.wires = wires;
        this.chip = chip;
        this.clock = clock;
        this.tally = tally;
        dark = Collections.nCopies(chip.groups().size(), Level.OFF);
        shown = dark;
        lowSince = OptionalLong.of(clock.now());
    }

    /** How long a shutdown is held: a little longer than the datasheets' time, which some give as "over". */
    public static long shutdownNanos(Chip chip) {
        return chip.timing().shutdown().toNanos() * 21 / 20;
    }

    public List<Level> shown() {
        return shown;
    }

    /** How much of a shutdown that has begun is left. */
    public long nanosUntilClear() {
        return lowSince.isEmpty() ? 0 : Math.max(0, lowSince.getAsLong() + shutdownNanos(chip) - clock.now());
    }

    /**
     * Brings each group to its level.
     *
     * @param limits for each group, the current above which a passage is timed
     * @param giveUp asked before each recovery
     * @return false if every attempt overran, or it was told to give up; the chip is then shut down
     */
    public boolean reach(List<Level> targets, List<Current> limits, BooleanSupplier giveUp) throws IOException {
        for (int attempt = 1; ; attempt++) {
            Planner.Plan plan = Planner.plan(chip, belief, targets);
            belief = Belief.Idle.UNKNOWN;
            shown = dark;
            if (run(plan.operations(), limits)) {
                belief = plan.after();
                shown = targets;
                return true;
            }
            shutDown();
            if (attempt == ATTEMPTS || giveUp.getAsBoolean()) {
                return false;
            }
            tally.recovering();
        }
    }

    /** Gives up the belief and starts the shutdown that clears the counter, without waiting for it. */
    public void forget() throws IOException {
        belief = Belief.Idle.UNKNOWN;
        shown = dark;
        if (lowSince.isEmpty()) {
            wires.shutDown();
            lowSince = OptionalLong.of(clock.now());
            endPassage();
        }
    }

    /** Shuts the chip down and releases the lines, the latter even if the former fails. */
    public void close() throws IOException {
        try (wires) {
            shutDown();
        } finally {
            endPassage();
        }
    }

    private boolean run(List<Operation> operations, List<Current> limits) throws IOException {
        for (Operation operation : operations) {
            if (operation instanceof Operation.Send send) {
                if (!send(send, limits)) {
                    return false;
                }
            } else if (operation instanceof Operation.Duty duty) {
                wires.duty(duty.duty());
            } else {
                shutDown();
            }
        }
        return true;
    }

    private boolean send(Operation.Send send, List<Current> limits) throws IOException {
        Train train = send.train();
        tally.sending(train.length());
        lowSince = OptionalLong.empty();
        if (Exposure.possible(chip, limits)) {
            // This stands if the train throws, as it may then have stopped anywhere.
            aboveLimitSince = OptionalLong.of(clock.now());
        }
        TrainReport report = wires.send(train);
        long start = clock.now() - report.duration().toNanos();
        if (!report.inTime()) {
            // Before the arithmetic, as the LEDs may be bright.
            wires.shutDown();
            lowSince = OptionalLong.of(clock.now());
        }
        Exposure exposure = Exposure.of(chip, limits, send, report);
        exposure.passages().forEach(tally::passed);
        aboveLimitSince = OptionalLong.empty();
        exposure.unended().ifPresent(into -> aboveLimitSince = OptionalLong.of(start + into.toNanos()));
        endPassage();
        return report.inTime();
    }

    /** The LEDs stay lit for as long as the shutdown that has just begun may take. */
    private void endPassage() {
        if (aboveLimitSince.isPresent()) {
            long untilLow = lowSince.orElse(clock.now()) - aboveLimitSince.getAsLong();
            tally.passed(Duration.ofNanos(untilLow).plus(chip.timing().shutdown()));
            aboveLimitSince = OptionalLong.empty();
        }
    }

    /** Not cut short by an interrupt: the LEDs are lit until it ends, and the next count depends on it. */
    private void shutDown() throws IOException {
        forget();
        clock.pause(nanosUntilClear());
    }
}
