package org.dimwire.cat3616;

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
import org.dimwire.api.units.Current;
import org.osgi.service.component.annotations.Component;

/**
 * Describes the CAT3616, which drives four main LEDs and two sub LEDs. With three wires, the EN pin enables the chip,
 * ENM dims the main group and ENS dims the sub group. With the three pins tied together, all six LEDs are one group.
 *
 * <p>A group is dark when the chip is enabled. The first pulse sets 31 mA, and each further pulse takes 1 mA off.
 */
@Component
@ChipName("CAT3616")
public final class Cat3616 implements LedDriver {
    private static final String ENM = "pin.enm";
    private static final String ENS = "pin.ens";

    // The datasheet gives only the longest low time and the shutdown time. The other times are the CAT3614's.
    private static final Timing TIMING = Timing.low(micros(0.3), micros(500))
            .high(micros(0.3))
            .rate(hertz(1e6))
            .setup(micros(10))
            .shutdown(micros(1500));

    @Override
    public Chip describe(Settings settings) {
        if (settings.has(ENM) != settings.has(ENS)) {
            // Reading the missing key throws the usual refusal, which names that key. Throwing a SettingException here
            // would make this driver need API 1.3, so that it could not replace the driver of an older release.
            String missing = settings.has(ENM) ? ENS : ENM;
            settings.parse(missing, "both pin.enm and pin.ens for three wires, or neither for one", text -> text);
        }
        // The datasheet does not say what a 33rd pulse does. So Dimwire sends one only if the user has set wrap = true,
        // which promises that on their chip the 33rd pulse leads back to 31 mA.
        Steps steps =
                settings.flag("wrap") ? Steps.cycle(32, Cat3616::currentAfter) : Steps.upTo(32, Cat3616::currentAfter);
        Chip chip = settings.has(ENM)
                ? Chip.grouped(TIMING, new Chip.Group("main", ENM, 4, steps), new Chip.Group("sub", ENS, 2, steps))
                : Chip.oneWire(6, TIMING, steps);
        return chip.countsOn(Chip.Edge.FALLING).rated(volts(3), volts(5.5), milliamps(31));
    }

    private static Current currentAfter(int pulses) {
        return milliamps((32 - pulses) % 32);
    }
}
