package org.dimwire.sim.chip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dimwire.api.sim.CurrentRange;
import org.dimwire.api.units.Current;
import org.dimwire.sim.chip.BrokenLimit.Rule;

/**
 * The step that each group is on if every pulse has counted. Once a limit is broken, it also follows every other step
 * that the group may be on, which bounds what the LEDs do until the next shutdown.
 */
final class Counters {
    private static final BitSet[] SURE = {};

    private final List<Part.Group> groups;
    private final int[] counts;
    private BitSet[] possible = SURE;

    Counters(List<Part.Group> groups) {
        this.groups = groups;
        counts = new int[groups.size()];
    }

    /** The same counts, for groups on the same wires. */
    Counters copy(List<Part.Group> others) {
        Counters copy = new Counters(others);
        Arrays.setAll(copy.counts, group -> counts[group] % copy.steps(group));
        if (lost() && others.equals(groups)) {
            copy.possible = Arrays.stream(possible).map(BitSet::clone).toArray(BitSet[]::new);
        } else if (lost()) {
            copy.forget();
        }
        return copy;
    }

    int count(int group) {
        return counts[group];
    }

    Current current(int group) {
        return groups.get(group).steps().get(counts[group]);
    }

    /** Each group's current, of which this share flows. */
    List<Current> currents(double share) {
        Current[] currents = new Current[counts.length];
        Arrays.setAll(
                currents, group -> share == 1 ? current(group) : current(group).times(share));
        return List.of(currents);
    }

    /** For each group, these shares of the lowest and the highest current of the steps that it may be on. */
    List<CurrentRange> bounds(double ofLeast, double ofMost) {
        CurrentRange[] bounds = new CurrentRange[counts.length];
        Arrays.setAll(bounds, group -> bounds(group, ofLeast, ofMost));
        return List.of(bounds);
    }

    private CurrentRange bounds(int group, double ofLeast, double ofMost) {
        Current least = current(group);
        Current most = least;
        for (int step = 0; lost() && step < steps(group); step++) {
            if (possible[group].get(step)) {
                Current current = groups.get(group).steps().get(step);
                least = current.compareTo(least) < 0 ? current : least;
                most = current.compareTo(most) > 0 ? current : most;
            }
        }
        return new LedBounds(least.times(ofLeast), most.times(ofMost));
    }

    /** Whether the datasheet no longer vouches for the counts. */
    boolean lost() {
        return possible.length > 0;
    }

    void clear() {
        Arrays.fill(counts, 0);
        possible = SURE;
    }

    /** Counts a pulse on a wire. False if it is past the last step of a counter that is not known to wrap. */
    boolean step(int wire) {
        for (int group = 0; group < counts.length; group++) {
            if (groups.get(group).wire() == wire) {
                int next = (counts[group] + 1) % steps(group);
                if (next == 0 && !groups.get(group).wraps()) {
                    forget();
                    return false;
                }
                counts[group] = next;
                if (lost()) {
                    stepPossible(group);
                }
            }
        }
        return true;
    }

    /** Takes what a broken rule may do to the count. Whether a long low may shut the chip down is for the caller. */
    void suffer(Rule rule, int wire) {
        switch (rule) {
            case SETUP, SHORT_LOW, SHORT_HIGH, SHORT_PERIOD -> mayHaveMissed(wire);
            case LONG_LOW, PWM_LONG_LOW -> doubt();
            default -> {
                if (rule.losesCount()) {
                    forget();
                }
            }
        }
    }

    /** The last pulse on a wire may not have counted. */
    void mayHaveMissed(int wire) {
        doubt();
        for (int group = 0; group < counts.length; group++) {
            if (groups.get(group).wire() == wire) {
                BitSet before = possible[group].get(1, steps(group));
                before.set(steps(group) - 1, possible[group].get(0));
                possible[group].or(before);
            }
        }
    }

    /** The chip may have shut down, and be enabled afresh. */
    void mayHaveRestarted() {
        doubt();
        for (BitSet steps : possible) {
            steps.set(0);
        }
    }

    /** Every group may be on any step. */
    void forget() {
        doubt();
        for (int group = 0; group < counts.length; group++) {
            possible[group].set(0, steps(group));
        }
    }

    private void doubt() {
        if (!lost()) {
            possible = new BitSet[counts.length];
            for (int group = 0; group < counts.length; group++) {
                possible[group] = new BitSet();
                possible[group].set(counts[group]);
            }
        }
    }

    private void stepPossible(int group) {
        BitSet steps = possible[group];
        int last = steps(group) - 1;
        boolean wrapped = steps.get(last);
        for (int step = last; step > 0; step--) {
            steps.set(step, steps.get(step - 1));
        }
        steps.set(0, wrapped);
        if (wrapped && !groups.get(group).wraps()) {
            steps.set(0, last + 1);
        }
    }

    private int steps(int group) {
        return groups.get(group).steps().size();
    }
}
