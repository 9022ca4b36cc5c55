package org.dimwire.sim.picture;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.dimwire.sim.chip.BrokenLimit;
import org.dimwire.sim.chip.Level;
import org.dimwire.sim.chip.Logic;
import org.dimwire.sim.chip.Part;
import org.dimwire.sim.chip.Trace;

/** The end of a recording, as the states that a plot draws. */
final class History implements Trace.Reader {
    /**
     * The chip from one time on.
     *
     * @param wires the level of each wire, which for PWM is its duty
     * @param input whether an edge or another input began it, and not the mere passing of time
     */
    record Moment(long time, List<Double> wires, Level level, boolean input) {}

    private final int mostInputs;
    private final Deque<Moment> moments = new ArrayDeque<>();
    private final Deque<BrokenLimit> brokenLimits = new ArrayDeque<>();
    private Part part;
    private int inputs;

    private History(Part part, int mostInputs) {
        this.part = part;
        this.mostInputs = mostInputs;
    }

    /** The last so many inputs, after the moment that they start from. */
    static History of(Trace.Recording recording, int inputs) {
        History history = new History(recording.start().part(), inputs);
        recording.play(history);
        return history;
    }

    Part part() {
        return part;
    }

    List<Moment> moments() {
        return List.copyOf(moments);
    }

    List<BrokenLimit> brokenLimits() {
        return List.copyOf(brokenLimits);
    }

    @Override
    public void changed(Logic logic) {
        part = logic.part();
        List<Double> wires = IntStream.range(0, part.wires().size())
                .mapToObj(wire -> !logic.high(wire) ? 0 : wire == part.pwmWire() ? logic.duty() : 1)
                .toList();
        // A low that is on its way to a shutdown has broken no limit yet, and the LEDs stay lit through it.
        Level level =
                logic.shuttingDown() && !moments.isEmpty() ? moments.getLast().level() : logic.level();
        moments.add(new Moment(logic.now(), wires, level, false));
    }

    @Override
    public void violated(BrokenLimit broken) {
        brokenLimits.add(broken);
    }

    @Override
    public void edge(long time, int wire, boolean high) {
        input();
    }

    @Override
    public void duty(long time, double duty) {
        input();
    }

    @Override
    public void supply(long time) {
        input();
    }

    private void input() {
        Moment last = moments.removeLast();
        moments.add(new Moment(last.time(), last.wires(), last.level(), true));
        if (++inputs > mostInputs) {
            Moment oldest;
            do {
                oldest = moments.removeFirst();
            } while (!oldest.input());
            moments.addFirst(new Moment(oldest.time(), oldest.wires(), oldest.level(), false));
            inputs--;
            while (!brokenLimits.isEmpty() && brokenLimits.getFirst().time() < oldest.time()) {
                brokenLimits.removeFirst();
            }
        }
    }
}
