package org.dimwire.sim.chip;

import java.util.List;
import java.util.function.BiFunction;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Conditions;
import org.dimwire.api.units.Voltage;
import org.dimwire.support.Quantity;

/** Conditions as users type and read them. */
public final class ConditionKeys {
    private ConditionKeys() {}

    /** The keys that a chip's conditions have. */
    public static List<String> of(String partNumber) {
        return partNumber.equals(Datasheet.CAT3649.name())
                ? List.of("vin", "vf", "temperature", "cpwm")
                : List.of("vin", "vf", "temperature");
    }

    /** The conditions, changed by those of the keys that the settings have. */
    public static Conditions apply(Conditions before, Settings settings) {
        Conditions after = change(before, settings, "vin", (now, text) -> now.supply(voltage(text)));
        after = change(after, settings, "vf", (now, text) -> now.forward(voltage(text)));
        after = change(after, settings, "temperature", (now, text) -> now.celsius(Quantity.TEMPERATURE.parse(text)));
        return change(
                after, settings, "cpwm", (now, text) -> now.pwmNanofarads(1e9 * Quantity.CAPACITANCE.parse(text)));
    }

    /** As in {@code vin 3.60 V, vf 3.30 V, temperature 25 °C}. */
    public static String describe(Conditions conditions) {
        double filter = conditions.pwmNanofarads();
        return "vin " + conditions.supply() + ", vf " + conditions.forward() + ", temperature "
                + celsius(conditions.celsius()) + (filter > 0 ? ", cpwm " + Quantity.format(filter / 1e9, "F") : "");
    }

    /** As in {@code 25 °C}. */
    public static String celsius(double temperature) {
        return Quantity.fixed(temperature, 1).replace(".0", "") + " °C";
    }

    private static Voltage voltage(String text) {
        return Voltage.volts(Quantity.VOLTAGE.parse(text));
    }

    private static Conditions change(
            Conditions before, Settings settings, String key, BiFunction<Conditions, String, Conditions> change) {
        return settings.has(key) ? settings.parse(key, "", text -> change.apply(before, text)) : before;
    }
}
