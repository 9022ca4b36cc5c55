package org.dimwire.shell;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.support.Table;

/** Runs a command on the light of a name, or on each light of a device with several. */
final class Selection {
    private Selection() {}

    /** One light's result as it is, and several as a table with their names. */
    static String each(Devices devices, String name, Function<Light, Object> command) {
        List<Light> lights = devices.lights(name);
        if (lights.size() == 1) {
            return command.apply(lights.get(0)).toString();
        }
        Table table = new Table();
        lights.forEach(light -> table.row(light.name(), command.apply(light)));
        return table.toString();
    }

    /** Parses a word of a command, and puts the light's name before any error. */
    static <T> T parse(String name, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(name + ": " + wrong.getMessage(), wrong);
        }
    }
}
