package org.dimwire.shell;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.support.Listing;
import org.dimwire.support.Table;

/** Runs a command on the light of a name, or on each light of a device with several. */
final class Selection {
    private Selection() {}

    /** Runs it, and gives the {@link #readings}. */
    static CharSequence each(Devices devices, String name, Function<Light, LightState> command) {
        return readings(devices.lights(name).stream().map(command).toList());
    }

    /** One light's {@link Reading}, or a {@link Listing} of several that prints with their names. */
    static CharSequence readings(List<LightState> states) {
        List<Reading> readings = states.stream().map(Reading::new).toList();
        Table table = new Table();
        readings.forEach(reading -> table.row(reading.name(), reading));
        return readings.size() == 1 ? readings.get(0) : new Listing<>(readings, table.toString());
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
