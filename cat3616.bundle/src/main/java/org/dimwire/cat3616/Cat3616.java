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
 * CAT3616: four main and two sub LEDs, on three wires or with EN, ENM and ENS tied together. A group is dark when
 * enabled, at 31 mA after one pulse, then 1 mA less for each.
 */
@Component
@ChipName("CAT3616")
public final class Cat3616 implements LedDriver {
    private static final String ENM = "pin.enm";
    private static final String ENS = "pin.ens";

    // The datasheet gives the longest low and the shutdown. The other times are the CAT3614's.
    private static final Timing TIMING = Timing.low(micros(0.3), micros(500))
            .high(micros(0.3))
            .rate(hertz(1e6))
            .setup(micros(10))
            .shutdown(micros(1500));

    @Override
    public Chip describe(Settings settings) {
        if (settings.has(ENM) != settings.has(ENS)) {
            throw new IllegalArgumentException((settings.has(ENM) ? ENS : ENM)
                    + " is missing: give both pin.enm and pin.ens for three wires, or neither for one");
        }
        // The datasheet does not say what a 33rd pulse does, so none is sent unless the user has seen it wrap.
        Steps steps = settings.flag("wrap") ? Steps.cycle(32, Cat3616::after) : Steps.upTo(32, Cat3616::after);
        Chip chip = settings.has(ENM)
                ? Chip.grouped(TIMING, new Chip.Group("main", ENM, 4, steps), new Chip.Group("sub", ENS, 2, steps))
                : Chip.oneWire(6, TIMING, steps);
        return chip.countsOn(Chip.Edge.FALLING).rated(volts(3), volts(5.5), milliamps(31));
    }

    private static Current after(int pulses) {
        return milliamps((32 - pulses) % 32);
    }
}
