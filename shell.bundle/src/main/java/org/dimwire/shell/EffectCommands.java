package org.dimwire.shell;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.Pattern;
import org.dimwire.support.Arguments;
import org.dimwire.support.Quantity;
import org.dimwire.support.shell.Commands;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Commands that start and stop effects. An effect runs in the background, so by default these commands return at once. */
@Component(
        immediate = true,
        service = EffectCommands.class,
        property = {
            "osgi.command.scope=led",
            "osgi.command.function=fade",
            "osgi.command.function=blink",
            "osgi.command.function=pattern",
            "osgi.command.function=stop"
        })
public final class EffectCommands implements Commands {
    private static final String WAIT = "--wait";
    private static final String FADE = "NAME VALUE TIME [--wait [--json]]";
    private static final String BLINK = "NAME [ON_TIME [OFF_TIME]] [COUNT]";
    private static final String PATTERN =
            "NAME blink|breathe|heartbeat [COUNT] | NAME VALUE TIME [VALUE TIME ...] [COUNT]";

    private final Devices devices;
    private final StepFades stepFades;

    @Activate
    public EffectCommands(@Reference Devices devices, @Reference StepFades stepFades) {
        this.stepFades = stepFades;
        this.devices = devices;
    }

    @Descriptor("fade a light to a brightness, in the background; --wait waits for the end, and prints the current")
    public @Nullable CharSequence fade(@Descriptor(FADE + ", such as backlight 50 500ms") String... words)
            throws InterruptedException {
        boolean wait = Arguments.has(WAIT, words);
        // Only a fade that is waited for has a result to give as JSON.
        String[] plain = wait ? Arguments.without(Arguments.JSON, Arguments.without(WAIT, words)) : words;
        List<String> given = Arguments.expect(
                Arguments.joinUnits(1, plain), 3, 3, "led:fade " + FADE + ", such as led:fade backlight 50 500ms");
        List<Light> lights = devices.lights(given.get(0));
        TargetBrightness target = NamedLights.parseFor(given.get(0), () -> TargetBrightness.parse(given.get(1)));
        Duration time = NamedLights.parseFor(given.get(0), () -> Quantity.duration(given.get(2)));
        List<CompletableFuture<Light.Ending>> endings = lights.stream()
                .map(light -> stepFades.fade(light, target, time))
                .toList();
        Troubles.report(lights, lights.stream().map(Light::state).toList());
        if (!wait) {
            return null;
        }
        for (int i = 0; i < lights.size(); i++) {
            awaitFinished(lights.get(i), endings.get(i));
        }
        return NamedLights.result(devices, lights.stream().map(Light::state).toList(), words);
    }

    @Descriptor("blink a light, in the background; by default 500ms on and off, for ever")
    public void blink(@Descriptor(BLINK) String... words) {
        play(Arguments.expect(Arguments.joinUnits(1, words), 1, 4, "led:blink " + BLINK), PatternWords::blink);
    }

    @Descriptor("play a pattern, in the background; each pair moves evenly to the next VALUE over its TIME")
    public void pattern(@Descriptor(PATTERN) String... words) {
        play(Arguments.expect(words, 2, Integer.MAX_VALUE, "led:pattern " + PATTERN), PatternWords::pattern);
    }

    @Descriptor(
            "end an effect: a fade stays where it is, and after a pattern the light returns to its earlier brightness")
    public CharSequence stop(@Descriptor(NamedLights.NAME) String... words) {
        List<Light> lights = devices.lights(NamedLights.name("led:stop", words));
        return NamedLights.result(
                devices,
                Troubles.report(lights, lights.stream().map(Light::stop).toList()),
                words);
    }

    private static void awaitFinished(Light light, Future<Light.Ending> ending) throws InterruptedException {
        try {
            if (ending.get() != Light.Ending.FINISHED) {
                throw new LightException(light.name() + ": the fade did not finish, because another command took over"
                        + " or the light has gone");
            }
        } catch (ExecutionException failed) {
            throw new LightException(String.valueOf(
                    Objects.requireNonNullElse(failed.getCause(), failed).getMessage()));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void play(List<String> given, Function<List<String>, Pattern> parser) {
        List<Light> lights = devices.lights(given.get(0));
        Pattern pattern = NamedLights.parseFor(given.get(0), () -> parser.apply(given.subList(1, given.size())));
        lights.forEach(light -> light.play(pattern));
    }
}
