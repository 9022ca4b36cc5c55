package org.dimwire.api.sim;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dimwire.api.units.Current;

/**
 * The digital side of a simulated chip at one moment.
 *
 * @param state whether the chip is on, and whether its counter can be known
 * @param currents what each group's counter and the PWM duty ask for through one LED, in the order of the driver's
 *     groups; zeros when shut down, and an empty list when undefined, though the LEDs may be lit then:
 *     {@link Simulator#leds} bounds their current. {@link Power} tells what really flows.
 * @param wires whether each wire is high: {@code en} ({@code adim} on the CAT3649), and {@code enm}, {@code ens} and
 *     {@code pwm} where wired; a modulated {@code pwm} is high
 * @param open whether a device holds the wires
 * @param edges how many edges there have been on all wires, the cycles of a modulated {@code pwm} aside
 * @param violations how many timing violations there have been
 */
public record Probe(
        State state, List<Current> currents, Map<String, Boolean> wires, boolean open, long edges, long violations) {
    /** What is known of a chip's counter. */
    public enum State {
        /** The chip is surely off, and will start afresh. */
        SHUT_DOWN,
        /** The chip is on, at a count that its datasheet vouches for. */
        ENABLED,
        /** A limit was broken, or a low has outlasted the longest pulse and is not yet a sure shutdown. */
        UNDEFINED;

        /** In lower case. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Copies the collections. */
    public Probe {
        currents = List.copyOf(currents);
        wires = Map.copyOf(wires);
    }
}
