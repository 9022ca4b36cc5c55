package org.dimwire.shell;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.api.units.Current;
import org.dimwire.support.Arguments;
import org.dimwire.support.Quantity;
import org.dimwire.support.Table;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Commands that read a light or take it straight to a level. */
@Component(
        immediate = true,
        service = LevelCommands.class,
        property = {
            "osgi.command.scope=led",
            "osgi.command.function=set",
            "osgi.command.function=get",
            "osgi.command.function=on",
            "osgi.command.function=off",
            "osgi.command.function=toggle",
            "osgi.command.function=up",
            "osgi.command.function=down",
            "osgi.command.function=resync"
        })
public final class LevelCommands {
    private final Devices devices;

    @Activate
    public LevelCommands(@Reference Devices devices) {
        this.devices = devices;
    }

    @Descriptor("set a light to the nearest level, and print the current reached")
    public String set(@Descriptor("NAME VALUE, where VALUE is 12mA, 50 or '50%', on or off") String... words) {
        List<String> given =
                Arguments.expect(words, 2, 2, "led:set NAME VALUE, where VALUE is 12mA, 50 or '50%', on or off");
        Brightness brightness = Selection.parse(given.get(0), () -> Brightness.parse(given.get(1)));
        return together(given.get(0), light -> brightness);
    }

    @Descriptor("print a light's current")
    public String get(@Descriptor("NAME") String... words) {
        return Selection.each(devices, name("get", words), light -> {
            LightState state = light.state();
            // Without lines there is no current to report, and 0 mA would be a guess.
            if (state.status() != LightState.Status.READY
                    && light.info().levels().isEmpty()) {
                throw new LightException(light.name() + ": " + state.reason());
            }
            return state.current();
        });
    }

    @Descriptor("switch a light on, at its last lit brightness")
    public String on(@Descriptor("NAME") String... words) {
        return together(name("on", words), light -> Brightness.ON);
    }

    @Descriptor("switch a light off")
    public String off(@Descriptor("NAME") String... words) {
        return together(name("off", words), light -> Brightness.OFF);
    }

    @Descriptor("switch a lit light off, or a dark one on")
    public String toggle(@Descriptor("NAME") String... words) {
        return change(name("toggle", words), Light::toggle, LevelCommands::toggled);
    }

    @Descriptor("clear the chip's counter and count again, after a brown-out for instance")
    public String resync(@Descriptor("NAME") String... words) {
        String name = name("resync", words);
        // One light's resync counts the whole chip again.
        devices.lights(name).get(0).resync();
        return Selection.each(devices, name, light -> light.state().current());
    }

    @Descriptor("go up one level, or several")
    public String up(@Descriptor("NAME [LEVELS]") String... words) {
        return step("up", words, 1);
    }

    @Descriptor("go down one level, or several; below the lowest is off")
    public String down(@Descriptor("NAME [LEVELS]") String... words) {
        return step("down", words, -1);
    }

    private static String name(String command, String[] words) {
        return Arguments.expect(words, 1, 1, "led:" + command + " NAME").get(0);
    }

    private String step(String command, String[] words, int direction) {
        List<String> given = Arguments.expect(words, 1, 2, "led:" + command + " NAME [LEVELS]");
        int levels =
                given.size() == 1 ? 1 : Selection.parse(given.get(0), () -> Quantity.whole(given.get(1), 1, 10_000));
        int by = direction * levels;
        return change(given.get(0), light -> light.step(by), light -> stepped(light, by));
    }

    /** A change from where a light is: by the light itself, or for several by the brightness that it leads each to. */
    private String change(String name, Function<Light, LightState> alone, Function<Light, Brightness> target) {
        List<Light> lights = devices.lights(name);
        return lights.size() == 1 ? alone.apply(lights.get(0)).current().toString() : together(name, target);
    }

    /** In one operation, so that a chip with groups is cleared at most once. */
    private String together(String name, Function<Light, Brightness> target) {
        List<LightState> states =
                devices.set(devices.lights(name).stream().collect(Collectors.toMap(Light::name, target)));
        Table table = new Table();
        states.forEach(state -> table.row(state.name(), state.current()));
        return states.size() == 1 ? states.get(0).current().toString() : table.toString();
    }

    private static Brightness toggled(Light light) {
        LightState state = light.state();
        boolean playing = !state.effect().isEmpty() && !state.effect().equals("fade");
        return state.lit() || playing ? Brightness.OFF : Brightness.ON;
    }

    private static Brightness stepped(Light light, int by) {
        List<Current> levels = light.info().levels();
        int index = levels.indexOf(light.state().current()) + by;
        return Brightness.of(levels.get(Math.max(0, Math.min(levels.size() - 1, index))));
    }
}
