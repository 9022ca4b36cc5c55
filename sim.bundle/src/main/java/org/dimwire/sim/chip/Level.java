package org.dimwire.sim.chip;

import java.util.List;
import org.dimwire.api.sim.Probe.State;
import org.dimwire.api.units.Current;

/**
 * What a chip's counters ask for.
 *
 * @param state as in a probe
 * @param currents as in a probe: one for each group, or none when undefined
 */
public record Level(State state, List<Current> currents) {
    /** A counter that cannot be known. */
    public static final Level UNDEFINED = new Level(State.UNDEFINED, List.of());

    /** As in {@code 12.29 mA}, {@code main 12.00 mA, sub 3.00 mA}, {@code 0.00 mA (shut down)} or {@code undefined}. */
    public String describe(Part part) {
        if (state != State.ENABLED) {
            return state == State.UNDEFINED ? state.toString() : Current.ZERO + " (" + state + ")";
        }
        return part.perGroup(currents);
    }
}
