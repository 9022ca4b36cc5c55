package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.api.units.Current.milliamps;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Pattern;
import org.dimwire.api.sim.Probe;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LevelsTest extends InFramework {
    private static void setAndCheck(Light light, double milliamps) {
        light.set(Brightness.of(milliamps(milliamps)));
        assertAt(light, milliamps);
    }

    @ParameterizedTest
    @EnumSource
    void everyLevelToEveryOtherIsExact(Wiring wiring) {
        List<Double> levels =
                Stream.concat(wiring.levels.stream(), Stream.of(0.0)).toList();
        List<Light> lights = devices().lights(deviceOf(add(wiring.settings)));
        for (Light light : lights) {
            List<Light> others = lights.stream().filter(other -> other != light).toList();
            // The first group's neighbour is dark and the second's is lit, so off is tried as a shutdown and as a step.
            double neighbour = light == lights.get(0) ? 0 : 9;
            others.forEach(other -> setAndCheck(other, neighbour));
            for (int from = 0; from < levels.size(); from++) {
                setAndCheck(light, levels.get(from));
                for (double to : levels.subList(from, levels.size())) {
                    setAndCheck(light, to);
                    setAndCheck(light, levels.get(from));
                }
                others.forEach(other -> assertAt(other, neighbour));
            }
        }
        assertThat(simulator().violations(deviceOf(lights.get(0)))).isEmpty();
        assertThat(lights.get(0).info().recoveries()).isZero();
    }

    @Test
    void everyPwmLevelIsExact() {
        Light light = add("CAT3649 pwm=pwmchip0/1 pwm.frequency=200kHz");
        List<Current> levels = new ArrayList<>(light.info().levels());
        assertThat(levels).hasSizeGreaterThan(1000).doesNotHaveDuplicates().endsWith(milliamps(25));
        Collections.shuffle(levels, new Random(3649));
        levels.forEach(level -> setAndCheck(light, level.toMilliamps()));
        assertThat(simulator().violations(light.name())).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void offIsAShutdownAndTheLevelCanFollowAtOnce(Wiring wiring) {
        Light light = add(wiring.settings);
        setAndCheck(light, wiring.levels.get(3));
        light.set(Brightness.OFF);
        assertThat(probe(light).state()).isEqualTo(Probe.State.SHUT_DOWN);
        light.set(Brightness.ON);
        assertAt(light, wiring.levels.get(3));
    }

    @ParameterizedTest
    @EnumSource
    void onePercentIsTheLowestLitLevelOnEitherCurve(Wiring wiring) {
        assertAt(lit(wiring.settings, "1"), wiring.lowest());
        assertAt(lit(wiring.settings + " curve=perceptual", "1"), wiring.lowest());
    }

    @Test
    void percentagesFollowTheMaximumAndTheCurve() {
        assertAt(lit("CAT3614 max.current=10mA", "50"), 5);
        // CIE lightness 50 is 18.4 % of the luminance.
        assertAt(lit("CAT3614 curve=perceptual", "50"), 6);
    }

    @Test
    void startsAtItsStartupLevel() {
        assertAt(add("CAT3614 startup=7mA"), 7);
        assertAt(add("CAT3614"), 0);
    }

    @Test
    void restoresAfterCoreRestartsButNotTheStepOfAnEffect() throws Exception {
        Light restored = lit("CAT3614 startup=restore", "7mA");
        Light dark = lit("CAT3614 startup=restore", "9mA");
        Light plain = lit("CAT3614", "11mA");
        dark.set(Brightness.OFF);
        dark.play(Pattern.blink(Duration.ofHours(1), Duration.ofHours(1)));
        soon().until(() -> dark.state().lit());

        Bundles.named("org.dimwire.core").stop();
        assertThat(probe(restored).wires()).containsEntry("en", false);
        assertThat(probe(restored).open()).isFalse();
        Bundles.named("org.dimwire.core").start();
        devices().awaitConfigured();

        assertAt(published(restored.name()), 7);
        assertAt(published(plain.name()), 0);
        assertAt(published(dark.name()), 0);
        assertThat(published(dark.name()).set(Brightness.ON).current()).isEqualTo(milliamps(9));
    }
}
