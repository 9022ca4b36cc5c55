package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.Pattern;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.InvalidSyntaxException;

class EffectsTest extends InFramework {
    private static final Duration SHORT = Duration.ofMillis(200);
    private static final Duration LONG = Duration.ofHours(1);

    /** Passes a transport's operations on, and after each one notes what the simulated chip gives. */
    private List<Double> watch() throws InvalidSyntaxException {
        Transport sim = CONTEXT.getService(CONTEXT.getServiceReferences(Transport.class, "(transport.name=sim)")
                .iterator()
                .next());
        List<Double> seen = new CopyOnWriteArrayList<>();
        Transport watching = device -> {
            Transport.Route route = sim.route(device);
            return new Transport.Route() {
                @Override
                public List<String> lines() {
                    return route.lines();
                }

                @Override
                public Wires open(Consumer<String> lost) throws IOException {
                    Wires wires = route.open(lost);
                    return (Wires) java.lang.reflect.Proxy.newProxyInstance(
                            getClass().getClassLoader(), new Class<?>[] {Wires.class}, (proxy, method, arguments) -> {
                                Object result = method.invoke(wires, arguments);
                                List<Current> currents =
                                        simulator().probe(device.name()).currents();
                                if (method.getDeclaringClass() == Wires.class) {
                                    seen.add(
                                            method.getName().equals("shutDown") || currents.isEmpty()
                                                    ? 0
                                                    : currents.get(0).toMilliamps());
                                }
                                return result;
                            });
                }
            };
        };
        register(Transport.class, watching, Map.of(Transport.TRANSPORT_NAME, "watched"));
        return seen;
    }

    static Stream<String> chips() {
        return Stream.concat(
                Stream.of(Wiring.values()).map(wiring -> wiring.settings), Stream.of("CAT3649 pwm=pwmchip0/1"));
    }

    @ParameterizedTest
    @MethodSource("chips")
    void aFadeDownOnlyDescendsAndAFadeUpHasNoDarkGap(String chip) throws Exception {
        List<Double> seen = watch();
        Light light = lit(chip + " transport=watched", "100");
        double highest = real(light);
        double lowest = light.info().levels().get(1).toMilliamps();

        seen.clear();
        assertThat(light.fade(Brightness.parse("0.001mA"), SHORT).get()).isEqualTo(Ending.FINISHED);
        assertThat(seen)
                .isNotEmpty()
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotContain(0.0);
        assertAt(light, lowest);

        seen.clear();
        light.fade(Brightness.percent(100), SHORT).get();
        assertAt(light, highest);
        if (!chip.startsWith("CAT3616") || chip.contains("wrap")) {
            assertThat(seen).isNotEmpty().isSorted().doesNotContain(0.0);
        }

        light.fade(Brightness.OFF, Duration.ofMillis(50)).get();
        assertAt(light, 0);
        assertThat(simulator().violations(deviceOf(light))).isEmpty();
    }

    @Test
    void aNewCommandTakesOverFromTheLevelReached() throws Exception {
        Light light = lit("CAT3614", "10mA");
        CompletableFuture<Ending> fade = light.fade(Brightness.percent(100), LONG);
        assertThat(light.state().effect()).isEqualTo("fade");
        assertThat(light.step(2).effect()).isEmpty();
        assertThat(fade.get()).isEqualTo(Ending.INTERRUPTED);
        assertAt(light, 12);
    }

    @Test
    void aRefusedCommandLeavesTheEffectRunning() {
        Light light = lit("CAT3614", "10mA");
        light.fade(Brightness.percent(100), LONG);
        assertThatThrownBy(() -> light.set(Brightness.parse("40mA"))).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> light.fade(Brightness.parse("40mA"), SHORT))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(light.state().effect()).isEqualTo("fade");
    }

    @Test
    void stopHoldsAFadeButUndoesAPattern() throws Exception {
        Light light = lit("CAT3614", "10mA");
        light.fade(Brightness.OFF, LONG);
        light.stop();
        assertAt(light, 10);

        light.play(Pattern.blink(Duration.ZERO, LONG));
        soon().until(() -> !light.state().lit());
        light.stop();
        assertAt(light, 10);
        assertThat(light.play(Pattern.blink(Duration.ofMillis(5), Duration.ofMillis(5))
                                .times(3))
                        .get())
                .isEqualTo(Ending.FINISHED);
        assertAt(light, 10);
    }

    @Test
    void aFadeCarriesOnAcrossSwapsOfItsDriverAndItsTransport() throws Exception {
        Light light = lit("CAT3614", "31mA");
        Bundles.named("org.dimwire.cat3614").stop();
        CompletableFuture<Ending> fade = light.fade(Brightness.parse("2mA"), Duration.ofMillis(500));
        Bundles.named("org.dimwire.cat3614").start();
        while (!fade.isDone()) {
            Bundles.update("org.dimwire.cat3614");
            Bundles.update("org.dimwire.sim");
        }
        assertThat(fade.get()).isEqualTo(Ending.FINISHED);
        assertAt(light, 2);
    }

    @Test
    void aFadeOnALineThatIsTooSlowFails() {
        Light light = lit("CAT3614", "31mA");
        simulator().slowDown(light.name(), Duration.ofMillis(1));
        assertThatThrownBy(() -> light.fade(Brightness.parse("2mA"), SHORT).get())
                .hasCauseInstanceOf(LightException.class);
        assertThat(light.state().effect()).isEmpty();
    }

    @Test
    void removingALightEndsItsEffect() throws Exception {
        Light light = add("CAT3614");
        CompletableFuture<Ending> pattern = light.play(Pattern.builtIn().get(0));
        devices().remove(light.name());
        assertThat(pattern.get()).isEqualTo(Ending.INTERRUPTED);
    }
}
