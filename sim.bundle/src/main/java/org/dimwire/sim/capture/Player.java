package org.dimwire.sim.capture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dimwire.sim.chip.Logic;
import org.dimwire.sim.chip.Part;
import org.jspecify.annotations.Nullable;

/** Gives a capture's levels to a chip's model, wherever the capture knows all of the chip's wires. */
final class Player implements Capture.Sink {
    private final Part part;
    private final long resolution;
    private final List<Integer> start;
    private final Timeline timeline;
    private final int[] levels;
    private final long[] edges;
    private @Nullable Logic logic;
    private long knownSince;
    private long gaps;
    private boolean beganHigh;

    Player(Part part, long resolution, List<Integer> start, Timeline timeline) {
        this.part = part;
        this.resolution = resolution;
        this.start = start;
        this.timeline = timeline;
        levels = new int[part.wires().size()];
        edges = new long[levels.length];
        Arrays.fill(levels, Capture.UNKNOWN);
    }

    @Override
    public void level(long time, int wire, int level) {
        resumeAfterShutdown(time);
        edges[wire] += levels[wire] + level == 1 ? 1 : 0;
        if (logic == null) {
            knownSince = wire == 0 && level != levels[0] ? time : knownSince;
            levels[wire] = level;
            // After a gap, a low may be the end of a pulse and not a shutdown.
            if (unknownWire() < 0 && (gaps == 0 || levels[0] == 1)) {
                begin(time);
            }
        } else if (level != Capture.UNKNOWN) {
            levels[wire] = level;
            logic.drive(time, wire, level == 1);
        } else if (wire == part.pwmWire()) {
            levels[wire] = 1;
            logic.keepCycling(time);
        } else {
            logic.finish(time);
            logic = null;
            levels[wire] = level;
            knownSince = time;
            gaps++;
            timeline.blind(time);
        }
    }

    /** The chip at the end of the capture; empty if that falls in a gap. */
    Optional<Logic> finish(long time) {
        resumeAfterShutdown(time);
        if (logic == null && gaps == 0) {
            throw new IllegalArgumentException(
                    "it never gives a level for " + part.wires().get(unknownWire()));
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

    private void resumeAfterShutdown(long time) {
        if (logic == null
                && gaps > 0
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
        beganHigh |= gaps == 0 && high[0];
        logic = new Logic(part, resolution, timeline);
        logic.begin(time, high, gaps == 0 ? start : List.of());
    }

    private int unknownWire() {
        for (int wire = 0; wire < levels.length; wire++) {
            if (levels[wire] == Capture.UNKNOWN) {
                return wire;
            }
        }
        return -1;
    }
}
