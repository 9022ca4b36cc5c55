package org.dimwire.sim.capture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dimwire.sim.chip.BrokenLimit;
import org.dimwire.sim.chip.Logic;
import org.dimwire.sim.chip.Part;
import org.jspecify.annotations.Nullable;

/** Gives a capture's levels to a chip's model, wherever the capture knows all of the chip's wires. */
final class Player implements Levels {
    private final Part part;
    private final long resolution;
    private final Timeline timeline;
    private final int[] levels;
    private final long[] edges;
    private final boolean[] given;
    private final List<Integer> start;
    private @Nullable Logic logic;
    private long knownSince;
    private long gaps;
    private boolean interrupted;
    private boolean beganHigh;

    /** Whether a low that the model begins with is a shutdown. After a gap it may be the end of a pulse. */
    private boolean trustsLow = true;

    Player(Part part, long resolution, List<Integer> start, Timeline timeline) {
        this.part = part;
        this.resolution = resolution;
        this.start = start;
        this.timeline = timeline;
        levels = new int[part.wires().size()];
        edges = new long[levels.length];
        given = new boolean[levels.length];
        Arrays.fill(levels, Capture.UNKNOWN);
    }

    @Override
    public void level(long time, int wire, int level) {
        resumeAfterShutdown(time);
        given[wire] |= level >= 0;
        edges[wire] += levels[wire] + level == 1 ? 1 : 0;
        if (logic == null) {
            if (wire == 0 && levels[0] == 1 && level != 1) {
                // The chip has been pulsed while another of its wires was unknown.
                interrupt(time);
            }
            knownSince = (wire == 0 && level != levels[0]) || levels[wire] < 0 ? time : knownSince;
            levels[wire] = level;
            if (unknownWire() < 0 && (trustsLow || levels[0] == 1)) {
                begin(time);
            }
        } else if (level >= 0) {
            levels[wire] = level;
            logic.drive(time, wire, level == 1);
        } else if (wire == part.pwmWire() && level == Capture.UNKNOWN) {
            levels[wire] = 1;
            logic.keepCycling(time);
        } else {
            gaps++;
            interrupt(time);
            levels[wire] = level;
        }
    }

    @Override
    public void runt(long time, int wire, Runt runt) {
        resumeAfterShutdown(runt.began());
        interrupt(time);
        levels[wire] = LOST;
        timeline.violated(new BrokenLimit(
                runt.began(),
                part.wires().get(wire),
                0,
                runt.rule(),
                Math.round(runt.reached() * 1e3),
                Math.round(runt.needed() * 1e3)));
    }

    /** The low that is about to be given may be part of a pulse. */
    void doubtOpening(long time) {
        trustsLow = false;
        timeline.blind(time);
    }

    /** The chip at the end of the capture; empty if that falls in a gap. */
    Optional<Logic> finish(long time) {
        resumeAfterShutdown(time);
        for (int wire = 0; wire < given.length; wire++) {
            if (!given[wire]) {
                throw new IllegalArgumentException(
                        "it never gives a level for " + part.wires().get(wire));
            }
        }
        if (logic != null) {
            logic.finish(time);
        }
        timeline.finish();
        return Optional.ofNullable(logic);
    }

    long edges(int wire) {
        return edges[wire];
    }

    /** How often a wire's level became unknown. */
    long gaps() {
        return gaps;
    }

    /** Whether the chip was already enabled when the capture began. */
    boolean beganHigh() {
        return beganHigh;
    }

    private void interrupt(long time) {
        if (logic != null) {
            logic.finish(time);
            logic = null;
        }
        knownSince = time;
        interrupted = true;
        trustsLow = false;
        timeline.blind(time);
    }

    private void resumeAfterShutdown(long time) {
        if (logic == null
                && levels[0] == 0
                && unknownWire() < 0
                && time - knownSince >= part.limits().shutdown()) {
            begin(knownSince + part.limits().shutdown());
        }
    }

    private void begin(long time) {
        boolean[] high = new boolean[levels.length];
        for (int wire = 0; wire < high.length; wire++) {
            high[wire] = levels[wire] == 1;
        }
        beganHigh |= trustsLow && high[0];
        logic = new Logic(part, resolution, timeline);
        logic.begin(time, high, interrupted ? List.of() : start);
    }

    private int unknownWire() {
        for (int wire = 0; wire < levels.length; wire++) {
            if (levels[wire] < 0) {
                return wire;
            }
        }
        return -1;
    }
}
