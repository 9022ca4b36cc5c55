package org.dimwire.sim.capture;

import java.util.List;
import java.util.Optional;
import org.dimwire.api.sim.CurrentRange;
import org.dimwire.sim.capture.Lasting.Entry;
import org.dimwire.sim.chip.BrokenLimit;
import org.dimwire.sim.chip.Level;
import org.dimwire.sim.chip.Logic;
import org.jspecify.annotations.Nullable;

/**
 * The levels that lasted and the limits that were broken. The steps inside a train are too short to be kept. A level
 * lasts through the low of a shutdown, until that is sure to have taken effect.
 */
final class Timeline implements Logic.Observer {
    private final Lasting<Level> levels;
    private final Lasting<List<CurrentRange>> bounds;
    private final Excerpt<BrokenLimit> brokenLimits;
    private final boolean seesPulses;
    private @Nullable BrokenLimit cause;

    /** With samples that are too far apart to count pulses by, an enabled chip has no known level. */
    Timeline(long hold, int rows, boolean seesPulses) {
        this.seesPulses = seesPulses;
        levels = new Lasting<>(hold, rows);
        bounds = new Lasting<>(hold, rows);
        brokenLimits = new Excerpt<>(rows);
    }

    @Override
    public void changed(Logic logic) {
        levels.enter(logic.now(), level(logic), logic.pulses(0));
        if (seesPulses && logic.countLost() && logic.countedFromEnable()) {
            bounds.enter(logic.now(), logic.ledsWhileLit(), 0);
        } else {
            bounds.interrupt(logic.now());
        }
        if (!logic.on()) {
            cause = null;
            levels.keep();
        }
    }

    @Override
    public void violated(BrokenLimit broken) {
        brokenLimits.add(broken);
        if (cause == null && broken.rule().losesCount()) {
            cause = broken;
        }
    }

    /** What the capture shows the chip's level to be. */
    Level level(Logic logic) {
        return logic.countLost() || (logic.on() && !seesPulses) ? Level.UNDEFINED : logic.counted();
    }

    /** The capture does not know the wires from this time on. */
    void blind(long time) {
        levels.enter(time, Level.UNDEFINED, 0);
        bounds.interrupt(time);
    }

    /** Lists the last level, however short it was. */
    void finish() {
        levels.keep();
        bounds.keep();
    }

    Excerpt<Entry<Level>> levels() {
        return levels.entries();
    }

    /** What the LEDs may have carried while a broken limit left the level undefined. */
    Excerpt<Entry<List<CurrentRange>>> bounds() {
        return bounds.entries();
    }

    Excerpt<BrokenLimit> brokenLimits() {
        return brokenLimits;
    }

    /** The first violation since the last shutdown that lost the count. */
    Optional<BrokenLimit> cause() {
        return Optional.ofNullable(cause);
    }
}
