package org.dimwire.sim.chip;

import org.dimwire.api.sim.CurrentRange;
import org.dimwire.api.units.Current;

/** The bounds on the current of a group's LEDs. */
record LedBounds(Current least, Current most) implements CurrentRange {
    /** As in {@code 7.76 mA to 17.47 mA}, or one current where the bounds are equal. */
    @Override
    public String toString() {
        return least.equals(most) ? most.toString() : least + " to " + most;
    }
}
