package org.dimwire.shell;

import java.util.List;
import java.util.function.Function;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.support.Arguments;
import org.dimwire.support.Quantity;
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
        return Selection.each(
                devices,
                given.get(0),
                light -> light.set(Selection.parse(light.name(), () -> Brightness.parse(given.get(1))))
                        .current());
    }

    @Descriptor("print a light's current")
    public String get(@Descriptor("NAME") String... words) {
        return plain("get", words, light -> {
            LightState state = light.state();
            // Without lines there is no current to report, and 0 mA would be a guess.
            if (state.status() != LightState.Status.READY
                    && light.info().levels().isEmpty()) {
                throw new LightException(light.name() + ": " + state.reason());
            }
            return state;
        });
    }

    @Descriptor("switch a light on, at its last lit brightness")
    public String on(@Descriptor("NAME") String... words) {
        return plain("on", words, light -> light.set(Brightness.ON));
    }

    @Descriptor("switch a light off")
    public String off(@Descriptor("NAME") String... words) {
        return plain("off", words, light -> light.set(Brightness.OFF));
    }

    @Descriptor("switch a lit light off, or a dark one on")
    public String toggle(@Descriptor("NAME") String... words) {
        return plain("toggle", words, Light::toggle);
    }

    @Descriptor("clear the chip's counter and count again, after a brown-out for instance")
    public String resync(@Descriptor("NAME") String... words) {
        return plain("resync", words, Light::resync);
    }

    @Descriptor("go up one level, or several")
    public String up(@Descriptor("NAME [LEVELS]") String... words) {
        return step("up", words, 1);
    }

    @Descriptor("go down one level, or several; below the lowest is off")
    public String down(@Descriptor("NAME [LEVELS]") String... words) {
        return step("down", words, -1);
    }

    private String plain(String command, String[] words, Function<Light, LightState> action) {
        String name = Arguments.expect(words, 1, 1, "led:" + command + " NAME").get(0);
        return Selection.each(devices, name, light -> action.apply(light).current());
    }

    private String step(String command, String[] words, int direction) {
        List<String> given = Arguments.expect(words, 1, 2, "led:" + command + " NAME [LEVELS]");
        int levels =
                given.size() == 1 ? 1 : Selection.parse(given.get(0), () -> Quantity.whole(given.get(1), 1, 10_000));
        return Selection.each(
                devices, given.get(0), light -> light.step(direction * levels).current());
    }
}
