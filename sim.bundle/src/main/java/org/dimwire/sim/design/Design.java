package org.dimwire.sim.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Conditions;
import org.dimwire.api.sim.Power;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Voltage;
import org.dimwire.sim.chip.ConditionKeys;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.sim.chip.Part;
import org.dimwire.sim.chip.Pump;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;

/**
 * A board to ask questions about.
 *
 * @param sheet its chip
 * @param leds how many LEDs it has
 * @param current through each of them; zero until RSET is known
 * @param conditions its supply, LEDs and temperature
 * @param pwmPeriod in nanoseconds; 0 if the PWM pin is not driven
 */
public record Design(Datasheet sheet, int leds, Current current, Conditions conditions, long pwmPeriod) {
    private static final double MOST_MILLIAMPS = 150;

    /** Every channel at full scale, in typical conditions. */
    public static Design of(Datasheet sheet) {
        Current fullScale = sheet.rsetGain() > 0 ? Current.ZERO : Current.milliamps(sheet.fullScale(0));
        return new Design(sheet, sheet.channels(), fullScale, Conditions.TYPICAL, 0);
    }

    /** The keys that {@link #with} takes. */
    public List<String> keys() {
        List<String> keys = new ArrayList<>(List.of("current", "leds"));
        keys.addAll(ConditionKeys.of(sheet.name()));
        Stream.of("rset", "pwm.frequency").filter(Part.keys(sheet)::contains).forEach(keys::add);
        return keys;
    }

    /** Changed by the settings, which must give the current if it is not yet known. */
    public Design with(Settings settings) {
        Current next = current;
        if (settings.has("rset")) {
            next = Current.milliamps(sheet.fullScale(Part.rset(settings)));
        }
        if (settings.has("current")) {
            double most = settings.has("rset")
                    ? next.toMilliamps()
                    : sheet.rsetGain() > 0 ? MOST_MILLIAMPS : sheet.fullScale(0);
            next = settings.parse("current", "", text -> current(text, most));
        }
        if (next.isZero()) {
            throw new IllegalArgumentException("the " + sheet + " needs rset=3.74k, say, or current=20mA");
        }
        return new Design(
                sheet,
                Part.leds(sheet, settings, leds),
                next,
                ConditionKeys.apply(conditions, settings),
                settings.has("pwm.frequency")
                        ? Part.pwmFrequency(settings).period().toNanos()
                        : pwmPeriod);
    }

    /** Its pump, just enabled. */
    Pump pump() {
        Pump pump = new Pump(sheet, leds);
        pump.light(current);
        return pump;
    }

    /** What flows once this pump has settled at this supply. */
    Power at(Pump pump, Voltage supply) {
        pump.surround(0, conditions.supply(supply).pwmNanofarads(0), List.of());
        pump.settle();
        return pump.read(0);
    }

    /** As in {@code CAT3648, 4 LEDs at 20.00 mA and 3.30 V}. */
    @Override
    public String toString() {
        return sheet + ", " + leds + (leds == 1 ? " LED at " : " LEDs at ") + current + " and " + conditions.forward();
    }

    private static Current current(String text, double most) {
        double milliamps = 1000 * Quantity.CURRENT.parse(text);
        if (milliamps < 0.001 || Check.exceeds(milliamps, most)) {
            throw new IllegalArgumentException(Text.quote(text) + " is not from 1 µA to " + Current.milliamps(most));
        }
        return Current.milliamps(milliamps);
    }
}
