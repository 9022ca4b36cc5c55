package org.dimwire.shell;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dimwire.api.Devices;
import org.dimwire.api.LightState;
import org.dimwire.json.Json;
import org.dimwire.support.Arguments;
import org.dimwire.support.Listing;
import org.dimwire.support.Table;

/** Helps commands whose NAME may stand for one light, or for all the lights of a device. */
final class NamedLights {
    /** The words of a command that takes only a name, and prints a current. */
    static final String NAME = "NAME [--json]";

    private NamedLights() {}

    /** Returns the one word of a command that takes only NAME and {@code --json}. */
    static String name(String command, String[] words) {
        return Arguments.expect(Arguments.without(Arguments.JSON, words), 1, 1, command + " " + NAME)
                .get(0);
    }

    /**
     * Returns the result of a command that prints a current. That is a {@link Reading} for one light, a {@link #listing}
     * for several, or JSON if the command's words ask for it.
     */
    static CharSequence result(Devices devices, List<LightState> states, String[] words) {
        if (states.size() != 1) {
            return listing(devices, states, words);
        }
        return Arguments.has(Arguments.JSON, words)
                ? Json.write(fields(devices, states.get(0)))
                : new Reading(states.get(0));
    }

    /** Returns a {@link Listing} that prints each light's name and current, or a JSON array if the words ask for it. */
    static CharSequence listing(Devices devices, List<LightState> states, String[] words) {
        if (Arguments.has(Arguments.JSON, words)) {
            return Json.write(
                    states.stream().map(state -> fields(devices, state)).toList());
        }
        List<Reading> readings = states.stream().map(Reading::new).toList();
        Table table = new Table();
        readings.forEach(reading -> table.row(reading.name(), reading));
        return new Listing<>(readings, table.toString());
    }

    /** Returns a JSON object for one light, or for several lights an array of such objects. */
    static String json(List<Map<String, Object>> lights) {
        return Json.write(lights.size() == 1 ? lights.get(0) : lights);
    }

    /** Runs a parser, and puts the light's name in front of the message if the parser refuses its input. */
    static <T> T parseFor(String name, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(name + ": " + wrong.getMessage(), wrong);
        }
    }

    private static Map<String, Object> fields(Devices devices, LightState state) {
        return new LightReport(devices.lights(state.name()).get(0), state).summaryFields();
    }
}
