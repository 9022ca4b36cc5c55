package org.dimwire.api.sim;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Voltage;

/**
 * The electrical side of a simulated chip at one moment. Currents are averaged over a PWM cycle.
 *
 * @param mode what the charge pump does
 * @param output the voltage at VOUT
 * @param channels the current into each LED pin; on the CAT3616 the four main ones come first
 * @param input the current from the supply
 * @param efficiency the power in the LEDs over the power from the supply, from 0 to 1
 * @param limits what holds the chip back
 */
public record Power(
        Mode mode, Voltage output, List<Current> channels, Current input, double efficiency, Set<Limit> limits) {
    /** The ratio of a charge pump. It prints as {@code off}, {@code 1x}, {@code 1.33x}, {@code 1.5x} or {@code 2x}. */
    public enum Mode {
        /** The output is switched off. */
        OFF,
        /** The supply is passed through. */
        X1,
        /** Four thirds of the supply. */
        X1_33,
        /** Three halves of the supply. */
        X1_5,
        /** Twice the supply. */
        X2;

        @Override
        public String toString() {
            return this == OFF ? "off" : name().substring(1).replace('_', '.') + "x";
        }
    }

    /** A protection that has tripped, or a bound that has been reached. */
    public enum Limit {
        /** The supply is too low for the chip to run. */
        UNDERVOLTAGE_LOCKOUT,
        /** The die is too hot, or has not yet cooled by the hysteresis. */
        THERMAL_SHUTDOWN,
        /** The output is at its highest voltage. */
        OVERVOLTAGE,
        /** The output is shorted, and its current limited. */
        SHORT_CIRCUIT,
        /** The input current is at its limit. */
        INPUT_CURRENT,
        /** The output is too low for the LEDs' full current. */
        DROPOUT;

        /** In lower case. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Copies the collections. */
    public Power {
        channels = List.copyOf(channels);
        limits = Set.copyOf(limits);
    }
}
