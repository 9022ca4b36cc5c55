package org.dimwire.sim.capture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dimwire.sim.chip.Limits;
import org.dimwire.sim.chip.Part;
import org.dimwire.support.Quantity;

/**
 * Decides what a low is that a capture begins with: the end of a shutdown, or the middle of a pulse. It is a shutdown if
 * it outlasts any pulse, or if a train follows it that starts as after an enable, with a high far longer than its next.
 * The first few edges are held back until that is known.
 */
final class Opening implements Levels {
    /** The low's start, its end, and the three edges that end the first two highs. */
    private static final int EDGES_NEEDED = 5;

    private static final int MOST_HELD = 4096;

    /** What is known of the chip before the capture. */
    enum Prior {
        NOTHING,
        /** The user has given the count that it has once its pin is high. */
        COUNT,
        /** If its pin is low, it is shut down. */
        SHUT_DOWN
    }

    private final Part part;
    private final Limits limits;
    private final Prior prior;
    private final Player player;
    private final List<Runnable> held = new ArrayList<>();
    private final List<Long> edges = new ArrayList<>();
    private boolean decided;
    private boolean doubted;
    private boolean measuring;
    private long length = -1;

    Opening(Part part, Prior prior, Player player) {
        this.part = part;
        this.prior = prior;
        this.player = player;
        limits = part.limits();
        decided = prior == Prior.SHUT_DOWN;
        measuring = !decided;
    }

    @Override
    public void level(long time, int wire, int level) {
        measure(time, wire == 0 && level != 0);
        if (!decided) {
            watch(time, wire, level);
        }
        if (decided || edges.isEmpty()) {
            player.level(time, wire, level);
        } else {
            held.add(() -> player.level(time, wire, level));
        }
    }

    @Override
    public void runt(long time, int wire, Runt runt) {
        finish(time);
        player.runt(time, wire, runt);
    }

    /** Decides by what has come until now. */
    void finish(long time) {
        measure(time, true);
        if (!decided && !edges.isEmpty()) {
            decide(outlastsPulses());
        }
    }

    /** What was assumed, unless the capture shows a whole shutdown. */
    Optional<String> note() {
        if (length < 0 || length >= limits.shutdown() || (doubted && prior == Prior.COUNT)) {
            return Optional.empty();
        }
        return Optional.of("the capture opens with a low of " + Quantity.format(Duration.ofNanos(length))
                + (doubted
                        ? ", which may be part of a pulse, so the count is unknown until a shutdown;"
                                + " if it is the end of a shutdown, add start=0"
                        : ", which is taken for the end of a shutdown"
                                + (outlastsPulses() ? "" : ", as a setup time seems to follow it")));
    }

    private void measure(long time, boolean ends) {
        if (measuring && !edges.isEmpty()) {
            length = time - edges.get(0);
            measuring = !ends;
        }
    }

    private void watch(long time, int wire, int level) {
        if (edges.isEmpty()) {
            if (wire == 0 && level == 0) {
                edges.add(time);
            }
            decided = wire == 0 && level == 1;
        } else if (outlastsPulses()) {
            decide(true);
        } else if (level < 0 || held.size() == MOST_HELD || time - edges.get(edges.size() - 1) > limits.maxLow()) {
            decide(false);
        } else if (wire == 0 && level == edges.size() % 2) {
            edges.add(time);
            if (edges.size() == EDGES_NEEDED) {
                long firstHigh = edges.get(2) - edges.get(1);
                decide(prior != Prior.COUNT && firstHigh >= limits.setup() && firstHigh > 2 * (time - edges.get(3)));
            }
        }
    }

    /** An enable pin that takes no pulses has none to outlast. */
    private boolean outlastsPulses() {
        return length > limits.maxLow() || part.groups().get(0).wire() != 0;
    }

    private void decide(boolean shutdown) {
        decided = true;
        doubted = !shutdown;
        if (doubted) {
            player.doubtOpening(edges.get(0));
        }
        held.forEach(Runnable::run);
        held.clear();
    }
}
