package org.dimwire.cat3649;

import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.api.units.Frequency.hertz;
import static org.dimwire.api.units.Voltage.volts;

import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.ChipName;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Frequency;
import org.osgi.service.component.annotations.Component;

/** CAT3649: six LEDs, 32 linear steps down from 25 mA on ADIM, and a PWM pin that scales them. */
@Component
@ChipName("CAT3649")
public final class Cat3649 implements LedDriver {
    // Table 3 allows a low of 2000 µs and the text 100 µs; the shorter is safe either way.
    private static final Timing TIMING = Timing.low(micros(0.2), micros(100)) // T_LO
            .high(micros(0.2)) // T_HI
            .setup(micros(10)) // not given; the CAT3643's
            .earliestShutdown(micros(12_500)) // T_PWRDWN, minimum
            .shutdown(micros(30_000)); // and maximum

    // Equation 1 is never below Table 6, so it is the one to hold a limit against.
    private static final Steps STEPS = Steps.cycle(32, n -> milliamps(25.0 * (32 - n) / 32))
            .typicalMilliamps(
                    25.0, 24.2, 23.4, 22.6, 21.8, 21.0, 20.2, 19.4, 18.6, 17.8, 17.0, 16.2, 15.3, 14.6, 13.8, 13.0,
                    12.3, 11.5, 10.7, 9.9, 9.1, 8.3, 7.5, 6.7, 5.9, 5.1, 4.3, 3.6, 2.7, 2.0, 1.2, 0.4);

    // At 100 Hz the PWM pin is never low for the 12.5 ms that may shut the chip down.
    private static final Frequency PWM_MIN = hertz(100);
    private static final Frequency PWM_MAX = hertz(200e3); // F_PWM MAX
    private static final Frequency PWM_DEFAULT = hertz(1e3);
    private static final double MIN_DUTY = 0.01; // DC_PWM MIN
    private static final double MIN_HIGH_SECONDS = 100e-9; // that duty at 100 kHz

    @Override
    public Chip describe(Settings settings) {
        Chip chip = Chip.oneWire(6, TIMING, STEPS).rated(volts(2.4), volts(5.5), milliamps(25));
        if (!settings.has("pwm")) {
            return chip;
        }
        Frequency frequency =
                settings.has("pwm.frequency") ? settings.frequency("pwm.frequency", PWM_MIN, PWM_MAX) : PWM_DEFAULT;
        return chip.pwm(frequency, Math.max(MIN_DUTY, MIN_HIGH_SECONDS * frequency.toHertz()));
    }
}
