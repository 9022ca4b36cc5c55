package org.dimwire.core.wire;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.units.Current;
import org.jspecify.annotations.Nullable;

/** The pure function from a chip, a belief and a target to operations. */
final class Planner {
    private static final int UNREACHABLE = -1;

    /** The operations, and the belief that holds once all of them have been in time. */
    record Plan(List<Operation> operations, Belief after) {}

    private Planner() {}

    /** The targets are one level for each group. */
    static Plan plan(Chip chip, Belief belief, List<Level> targets) {
        List<Operation> clear = belief == Belief.Idle.SHUT_DOWN ? List.of() : List.of(new Operation.ShutDown());
        // Never the 0 mA step instead: it draws supply current, and on some chips the edge that ends it gives 31 mA.
        if (targets.stream().noneMatch(Level::lit)) {
            return new Plan(clear, Belief.Idle.SHUT_DOWN);
        }
        if (belief instanceof Belief.Counting counting) {
            Plan direct = count(chip, counting, targets, List.of());
            if (direct != null) {
                return direct;
            }
        }
        List<Operation> start = new ArrayList<>(clear);
        double duty = targets.get(0).duty();
        if (chip.pwm().isPresent()) {
            start.add(new Operation.Duty(duty));
        }
        start.add(new Operation.Enable());
        Belief.Counting enabled = new Belief.Counting(Collections.nCopies(targets.size(), 0), duty);
        return Objects.requireNonNull(count(chip, enabled, targets, start), "every level is a step of its chip");
    }

    /** Null if a counter that does not wrap is already past its target. */
    private static @Nullable Plan count(Chip chip, Belief.Counting from, List<Level> targets, List<Operation> start) {
        List<Operation> operations = new ArrayList<>(start);
        double duty = targets.get(0).duty();
        // The pulses go out at the lower of the two duties, which also dims their passage through full scale.
        if (duty < from.duty()) {
            operations.add(new Operation.Duty(duty));
        }
        List<Integer> counts = new ArrayList<>();
        for (int group = 0; group < targets.size(); group++) {
            Steps steps = chip.groups().get(group).steps();
            int count = from.counts().get(group);
            int pulses = distance(steps, count, targets.get(group).step());
            if (pulses == UNREACHABLE) {
                return null;
            }
            if (pulses > 0) {
                operations.add(new Operation.Pulse(group, pulses));
            }
            counts.add((count + pulses) % steps.currents().size());
        }
        if (duty > from.duty()) {
            operations.add(new Operation.Duty(duty));
        }
        return new Plan(operations, new Belief.Counting(counts, duty));
    }

    private static int distance(Steps steps, int from, Current target) {
        int size = steps.currents().size();
        int reach = steps.wraps() ? size : size - from;
        for (int pulses = 0; pulses < reach; pulses++) {
            if (steps.currents().get((from + pulses) % size).equals(target)) {
                return pulses;
            }
        }
        return UNREACHABLE;
    }
}
