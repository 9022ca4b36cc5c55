package org.dimwire.sim.capture;

import java.util.Optional;
import org.dimwire.sim.chip.BrokenLimit;
import org.dimwire.sim.chip.Level;
import org.dimwire.sim.chip.Logic;
import org.jspecify.annotations.Nullable;

/** The levels that lasted and the limits that were broken. The steps inside a train are too short to be kept. */
final class Timeline implements Logic.Observer {
    /**
     * A level and when it began.
     *
     * @param pulses how many the first group had had by then, since the chip was enabled
     */
    record Entry(long time, Level level, long pulses) {}

    private final long hold;
    private final Excerpt<Entry> levels;
    private final Excerpt<BrokenLimit> brokenLimits;
    private @Nullable Entry present;
    private @Nullable Level listed;
    private @Nullable BrokenLimit cause;
    private long latest = Capture.EARLIEST;

    Timeline(long hold, int rows) {
        this.hold = hold;
        levels = new Excerpt<>(rows);
        brokenLimits = new Excerpt<>(rows);
    }

    @Override
    public void changed(Logic logic) {
        if (logic.shuttingDown()) {
            // Every shutdown starts so. If this low turns out to be none, its violation is listed.
            end(logic.now());
        } else if (logic.on()) {
            enter(logic.now(), logic.now(), logic.level(), logic.pulses(0));
        } else {
            cause = null;
            long since = logic.lowSince() < Capture.EARLIEST ? logic.now() : Math.max(latest, logic.lowSince());
            enter(logic.now(), since, logic.level(), 0);
        }
    }

    @Override
    public void violated(BrokenLimit broken) {
        brokenLimits.add(broken);
        if (cause == null && broken.rule().losesCount()) {
            cause = broken;
        }
    }

    /** The capture does not know the wires from this time on. */
    void blind(long time) {
        enter(time, time, Level.UNDEFINED, 0);
    }

    /** Lists the last level, however short it was. */
    void finish() {
        if (present != null) {
            list(present);
        }
    }

    Excerpt<Entry> levels() {
        return levels;
    }

    Excerpt<BrokenLimit> brokenLimits() {
        return brokenLimits;
    }

    /** The first violation since the last shutdown that lost the count. */
    Optional<BrokenLimit> cause() {
        return Optional.ofNullable(cause);
    }

    private void enter(long now, long since, Level level, long pulses) {
        if (present == null || !present.level().equals(level)) {
            end(now);
            present = new Entry(since, level, pulses);
        }
    }

    private void end(long now) {
        if (present != null && now - present.time() >= hold) {
            list(present);
        }
        present = null;
    }

    private void list(Entry entry) {
        if (!entry.level().equals(listed)) {
            levels.add(entry);
            listed = entry.level();
            latest = entry.time();
        }
    }
}
