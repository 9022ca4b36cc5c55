package org.dimwire.api.sim;

import org.dimwire.api.units.Voltage;

/**
 * The board around a simulated chip. Start from {@link #TYPICAL}. The ranges go well past what the chips are rated for.
 *
 * @param supply at VIN, up to 12 V
 * @param forward across each lit LED, from 0.1 to 12 V
 * @param celsius the temperature of the die, from -100 to 300
 * @param pwmNanofarads the capacitor on the CAT3649's CPWM pin, from 0 (none) to 100,000; other chips ignore it
 */
public record Conditions(Voltage supply, Voltage forward, double celsius, double pwmNanofarads) {
    /** A 3.6 V supply, 3.3 V LEDs, 25 °C and no PWM filter. */
    public static final Conditions TYPICAL = new Conditions(Voltage.volts(3.6), Voltage.volts(3.3), 25, 0);

    /** Refuses a value out of range. */
    public Conditions {
        require(supply.toVolts() <= 12, "the supply is from 0 to 12 V, not " + supply);
        require(
                forward.toVolts() >= 0.1 && forward.toVolts() <= 12,
                "the forward voltage is from 0.1 to 12 V, not " + forward);
        require(celsius >= -100 && celsius <= 300, "the temperature is from -100 to 300 °C, not " + celsius);
        require(pwmNanofarads >= 0 && pwmNanofarads <= 1e5, "C_PWM is from 0 to 100 µF, not " + pwmNanofarads + " nF");
    }

    /** With this supply. */
    public Conditions supply(Voltage voltage) {
        return new Conditions(voltage, forward, celsius, pwmNanofarads);
    }

    /** With LEDs of this forward voltage. */
    public Conditions forward(Voltage voltage) {
        return new Conditions(supply, voltage, celsius, pwmNanofarads);
    }

    /** At this temperature. */
    public Conditions celsius(double temperature) {
        return new Conditions(supply, forward, temperature, pwmNanofarads);
    }

    /** With this capacitor on the CPWM pin. */
    public Conditions pwmNanofarads(double capacitance) {
        return new Conditions(supply, forward, celsius, capacitance);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
