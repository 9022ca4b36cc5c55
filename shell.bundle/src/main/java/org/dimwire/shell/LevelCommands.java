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
import org.dimwire.support.shell.Commands;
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
public final class LevelCommands implements Commands {
    private static final String SET =
            "NAME VALUE [--json], where VALUE is 12mA, 50 or '50%', on, off, or a step such as +10 or -2mA";
    private static final String OFF = "NAME [--json] | --all [--json]";
    private static final String STEP = "NAME [LEVELS] [--json]";

    private final Devices devices;
    private final StepFades stepFades;

    @Activate
    public LevelCommands(@Reference Devices devices, @Reference StepFades stepFades) {
        this.stepFades = stepFades;
        this.devices = devices;
    }

    @Descriptor("set a light to the nearest level, and print the current reached")
    public CharSequence set(@Descriptor(SET) String... words) {
        List<String> given = Arguments.expect(
                Arguments.joinUnits(1, Arguments.without(Arguments.JSON, words)), 2, 2, "led:set " + SET);
        String name = given.get(0);
        TargetBrightness target = NamedLights.parseFor(name, () -> TargetBrightness.parse(given.get(1)));
        List<Light> lights = devices.lights(name);
        List<LightState> before = lights.stream().map(Light::state).toList();
        boolean stepWasFading = lights.stream().anyMatch(stepFades::isRunning);
        List<LightState> after = setTogether(name, light -> target.of(light, stepFades.isRunning(light)));
        if (target.moves() && !stepWasFading && currents(after).equals(currents(before))) {
            // The step was too small to reach the next level. The user expects to see a change, so move by one level.
            after = stepBy(name, target.direction());
        }
        return result(after, words);
    }

    @Descriptor("print a light's current")
    public CharSequence get(@Descriptor(NamedLights.NAME) String... words) {
        List<Light> lights = devices.lights(NamedLights.name("led:get", words));
        return result(lights.stream().map(LevelCommands::knownState).toList(), words);
    }

    @Descriptor("switch a light on, at its last lit brightness")
    public CharSequence on(@Descriptor(NamedLights.NAME) String... words) {
        return result(setTogether(NamedLights.name("led:on", words), light -> Brightness.ON), words);
    }

    @Descriptor("switch a light off, or all lights")
    public CharSequence off(@Descriptor(OFF) String... words) {
        String name = Arguments.expect(Arguments.without(Arguments.JSON, words), 1, 1, "led:off " + OFF)
                .get(0);
        if (!name.equals("--all")) {
            return result(setTogether(name, light -> Brightness.OFF), words);
        }
        List<LightState> states = devices.switchAllOff();
        return NamedLights.listing(devices, Troubles.report(devices.lights(), states), words);
    }

    @Descriptor("switch a lit light off, or a dark one on")
    public CharSequence toggle(@Descriptor(NamedLights.NAME) String... words) {
        return result(change(NamedLights.name("led:toggle", words), Light::toggle, LevelCommands::toggled), words);
    }

    @Descriptor("shut the chip down and set its level again, for instance after its supply has dipped")
    public CharSequence resync(@Descriptor(NamedLights.NAME) String... words) {
        List<Light> lights = devices.lights(NamedLights.name("led:resync", words));
        // One light is enough. Resynchronising it shuts the whole chip down, and then sets all of the chip's lights
        // again.
        lights.get(0).resync();
        return result(lights.stream().map(Light::state).toList(), words);
    }

    @Descriptor("go up one level, or several")
    public CharSequence up(@Descriptor(STEP) String... words) {
        return step("up", words, 1);
    }

    @Descriptor("go down one level, or several; below the lowest is off")
    public CharSequence down(@Descriptor(STEP) String... words) {
        return step("down", words, -1);
    }

    private CharSequence result(List<LightState> states, String[] words) {
        return NamedLights.result(devices, states, words);
    }

    private static LightState knownState(Light light) {
        LightState state = light.state();
        // A light that has never worked has no levels. Its current is unknown, so 0 mA would be a guess.
        if (state.status() != LightState.Status.READY && light.info().levels().isEmpty()) {
            throw new LightException(light.name() + ": " + state.reason());
        }
        return state;
    }

    private CharSequence step(String command, String[] words, int direction) {
        List<String> given =
                Arguments.expect(Arguments.without(Arguments.JSON, words), 1, 2, "led:" + command + " " + STEP);
        int levels = given.size() == 1
                ? 1
                : NamedLights.parseFor(given.get(0), () -> Quantity.whole(given.get(1), 1, 10_000));
        return result(stepBy(given.get(0), direction * levels), words);
    }

    private List<LightState> stepBy(String name, int levels) {
        return change(name, light -> light.step(levels), light -> stepped(light, levels));
    }

    /**
     * Makes a change that depends on the present level, such as a toggle or a step.
     *
     * @param alone makes the change atomically, if the name stands for one light
     * @param target gives each light's new brightness, if the name stands for a device with several lights
     */
    private List<LightState> change(
            String name, Function<Light, LightState> alone, Function<Light, Brightness> target) {
        List<Light> lights = devices.lights(name);
        return lights.size() == 1
                ? Troubles.report(lights, List.of(alone.apply(lights.get(0))))
                : setTogether(name, target);
    }

    /**
     * Sets all lights that the name stands for in one operation. A change can require shutting the chip down for a
     * moment, and a chip with several lights then blinks only once.
     */
    private List<LightState> setTogether(String name, Function<Light, Brightness> target) {
        List<Light> lights = devices.lights(name);
        return Troubles.report(lights, devices.set(lights.stream().collect(Collectors.toMap(Light::name, target))));
    }

    private static List<Current> currents(List<LightState> states) {
        return states.stream().map(LightState::current).toList();
    }

    private static Brightness toggled(Light light) {
        LightState state = light.state();
        return state.lit() || state.playing() ? Brightness.OFF : Brightness.ON;
    }

    private static Brightness stepped(Light light, int by) {
        List<Current> levels = light.info().levels();
        int index = levels.indexOf(light.state().current()) + by;
        return Brightness.of(levels.get(Math.max(0, Math.min(levels.size() - 1, index))));
    }
}
