package org.dimwire.cat3648;

import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.api.units.Resistance.ohms;
import static org.dimwire.api.units.Voltage.volts;

import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.ChipName;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Resistance;
import org.dimwire.api.units.Voltage;
import org.osgi.service.component.annotations.Component;

/** CAT3648: four LEDs, 32 linear steps from the full scale that RSET sets down to zero. */
@Component
@ChipName("CAT3648")
public final class Cat3648 implements LedDriver {
    private static final int GAIN = 125; // from revision A of the datasheet
    private static final Voltage V_RSET = volts(0.6);
    private static final Timing TIMING = Timing.low(micros(0.2), micros(100)) // T_LO
            .high(micros(0.2)) // T_HI
            .setup(micros(10)) // not given; the CAT3643's
            .shutdown(micros(1500)); // T_PWRDWN

    @Override
    public Chip describe(Settings settings) {
        Resistance rset = settings.resistance("rset", ohms(1e3), ohms(200e3));
        Current fullScale = V_RSET.times(GAIN).across(rset);
        return Chip.oneWire(4, TIMING, Steps.cycle(32, n -> fullScale.times((31 - n) / 31.0)))
                .rated(volts(2.5), volts(5.5), milliamps(30));
    }
}
