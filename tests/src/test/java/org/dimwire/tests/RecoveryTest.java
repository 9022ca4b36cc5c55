package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import java.time.Duration;
import java.util.List;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecoveryTest extends InFramework {
    @ParameterizedTest
    @EnumSource
    void aStallAtAnyPulseStillEndsOnTheLevel(Wiring wiring) {
        Light light = add(wiring.settings);
        long recoveries = 0;
        for (Duration stall : List.of(wiring.longestLow.plusNanos(1000), Duration.ofMillis(1), Duration.ofMillis(50))) {
            for (int pulse = 1; pulse < wiring.levels.size(); pulse++) {
                light.set(Brightness.of(milliamps(wiring.highest())));
                simulator().stall(deviceOf(light), pulse, stall);
                light.set(Brightness.of(milliamps(wiring.lowest())));
                assertAt(light, wiring.lowest());
                assertThat(light.info().recoveries()).isEqualTo(++recoveries);
            }
        }
    }

    @Test
    void anOverrunOnOneGroupRecountsBoth() {
        Light main = lit(Wiring.CAT3616_THREE_WIRES.settings, "20mA");
        Light sub = devices().lights(deviceOf(main) + ".sub").get(0);
        simulator().stall(deviceOf(main), 3, Duration.ofMillis(1));
        sub.set(Brightness.parse("5mA"));
        assertThat(sub.info().recoveries()).isOne();
        assertAt(main, 20);
        assertAt(sub, 5);
    }

    @Test
    void aLineThatIsAlwaysTooSlowEndsDarkWithAnErrorAndHarmsNoOther() {
        Light slow = lit("CAT3648 rset=3k", "100");
        Light other = lit("CAT3614", "12mA");
        long edges = probe(other).edges();
        simulator().slowDown(slow.name(), micros(150));

        assertThatThrownBy(() -> slow.set(Brightness.percent(50)))
                .isInstanceOf(LightException.class)
                .hasMessageStartingWith(slow.name() + ": the line is too slow");
        assertAt(slow, 0);
        assertThat(slow.state().status()).isEqualTo(LightState.Status.FAULT);
        assertThat(probe(slow).wires()).containsEntry("en", false);
        assertThat(probe(other).edges()).isEqualTo(edges);

        simulator().slowDown(slow.name(), Duration.ZERO);
        assertThat(slow.set(Brightness.parse("4mA")).status()).isEqualTo(LightState.Status.READY);
        assertAt(slow, 25.0 * 5 / 31);
    }

    @ParameterizedTest
    @EnumSource
    void resyncRestoresTheLevelAfterABrownOut(Wiring wiring) {
        Light light = lit(wiring.settings, wiring.levels.get(3) + "mA");
        simulator().brownOut(deviceOf(light));
        assertThat(Math.abs(real(light) - wiring.levels.get(3))).isGreaterThan(1);
        light.resync();
        assertAt(light, wiring.levels.get(3));
    }

    @ParameterizedTest
    @EnumSource
    void theFirstSetIsExactOnAChipThatWasLeftLit(Wiring wiring) {
        assertAt(lit(wiring.settings + " sim.preset=3", wiring.levels.get(4) + "mA"), wiring.levels.get(4));
    }
}
