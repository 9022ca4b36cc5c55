package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.sim.Conditions;
import org.dimwire.api.sim.Probe;
import org.dimwire.api.sim.Probe.State;
import org.dimwire.api.sim.Violation;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest {
    private static final String CAT3648 = "CAT3648 rset=3.75k";
    private static final Duration SHUTDOWN = Duration.ofMillis(31);

    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CAT3614",
                "CAT3616",
                "CAT3616 wrap=true",
                "CAT3616 pin.enm=a pin.ens=b",
                "CAT3616 pin.enm=a pin.ens=b wrap=true",
                "CAT3643 rset=3.74k",
                "CAT3648 rset=3.74k",
                "CAT3649",
                "CAT3649 pwm=any"
            })
    void driverAndModelAgreeOnEveryChangeOfLevel(String wiring) throws IOException {
        Chip chip = Rig.device("a", wiring).chip();
        Wires wires = rig.open("a", wiring);
        for (int group = 0; group < chip.groups().size(); group++) {
            Steps steps = chip.groups().get(group).steps();
            int size = steps.currents().size();
            for (int from = 0; from < size; from++) {
                for (int more = 1; more < (steps.wraps() ? size + 1 : size - from); more++) {
                    wires.shutDown();
                    rig.pass(SHUTDOWN);
                    wires.enable();
                    assertThat(from == 0 || wires.pulse(group, from)).isTrue();
                    assertThat(wires.pulse(group, more)).isTrue();
                    assertThat(rig.sim.probe("a").currents().get(group).toMilliamps())
                            .isCloseTo(
                                    steps.currents().get((from + more) % size).toMilliamps(), within(1e-4));
                }
            }
        }
        assertThat(rig.sim.probe("a").violations()).isZero();
    }

    @Test
    void aStallStretchesOnlyThePulseItNames() throws IOException {
        Wires wires = rig.lit("a", CAT3648, 2);
        rig.sim.stall("a", 3, Duration.ofMillis(1));

        assertThat(wires.pulse(0, 2)).isTrue();
        assertThat(wires.pulse(0, 5)).isFalse();

        assertThat(rig.sim.probe("a").state()).isEqualTo(State.UNDEFINED);
        assertThat(rig.sim.probe("a").currents()).isEmpty();
        assertThat(rig.sim.power("a")).isEmpty();
        assertThat(rig.sim.violations("a")).singleElement().satisfies(violation -> {
            assertThat(violation.pulse()).isEqualTo(5);
            assertThat(violation.message()).isEqualTo("en pulse 5 was low for 1 ms; the longest low is 100 µs");
        });
        assertThat(wires.pulse(0, 31)).isTrue();
    }

    @Test
    void aStallPastTheShutdownLeavesTheChipAtFullScale() throws IOException {
        Wires wires = rig.lit("a", CAT3648, 20);
        rig.sim.stall("a", 3, Duration.ofMillis(50));

        assertThat(wires.pulse(0, 3)).isFalse();

        assertThat(rig.milliamps("a")).isEqualTo(20);
    }

    @Test
    void aSlowLineFailsEveryTrainUntilItIsUndone() throws IOException {
        Wires wires = rig.lit("a", CAT3648, 0);
        rig.sim.slowDown("a", micros(150));
        for (int i = 0; i < 150; i++) {
            assertThat(wires.pulse(0, 1)).isFalse();
        }
        rig.sim.slowDown("a", Duration.ZERO);

        assertThat(wires.pulse(0, 1)).isTrue();
        assertThat(rig.sim.probe("a").violations()).isEqualTo(150);
        assertThat(rig.sim.violations("a"))
                .hasSize(100)
                .last()
                .extracting(Violation::pulse)
                .isEqualTo(150L);
    }

    @Test
    void onTheRealClockAStallTakesRealTimeAndReachesTheModel() throws IOException {
        Board board = new Board();
        Wires wires = new SimTransport(board)
                .route(Rig.device("a", "CAT3649 sim.clock=REAL"))
                .open(cause -> {});
        wires.enable();
        board.chip("a").stall(1, Duration.ofMillis(35));
        long start = System.nanoTime();

        // The host may stall the loop before the injected stall does, and the low then lasts until the next try.
        while (System.nanoTime() - start < 35_000_000) {
            assertThat(wires.pulse(0, 1)).isFalse();
        }
        wires.enable();

        assertThat(board.chip("a").probe().currents()).containsExactly(milliamps(25));
    }

    @Test
    void aChipOutlivesItsWires() throws IOException {
        Conditions cold = Conditions.TYPICAL.celsius(-10);
        Wires wires = rig.lit("a", CAT3648, 3);
        rig.sim.set("a", cold);
        wires.close();
        rig.pass(SHUTDOWN);

        assertThat(rig.sim.probe("A"))
                .isEqualTo(new Probe(State.SHUT_DOWN, List.of(Current.ZERO), Map.of("en", false), false, 8, 0));

        rig.lit("a", "CAT3648 rset=7.5k", 0);
        assertThat(rig.sim.probe("a"))
                .isEqualTo(new Probe(State.ENABLED, List.of(milliamps(10)), Map.of("en", true), true, 9, 0));
        assertThat(rig.sim.conditions("a")).isEqualTo(cold);
    }

    @Test
    void anotherPartNumberIsAnotherChip() throws IOException {
        rig.lit("a", CAT3648, 3).close();
        rig.open("a", "CAT3614");

        assertThat(rig.sim.probe("a").edges()).isZero();
    }

    @Test
    void onlyTheLatestReleasedChipsAreKept() throws IOException {
        rig.open("held", "CAT3614");
        for (int i = 0; i < 100; i++) {
            rig.open("d" + i, "CAT3614").close();
        }

        assertThat(rig.sim.devices()).hasSize(33).contains("held", "d68", "d99");
    }

    @Test
    void linesAreRefusedWhileTheyAreHeldAndOnceTheyAreClosed() throws IOException {
        Wires wires = rig.open("a", "CAT3614");
        assertThatThrownBy(() -> rig.open("a", "CAT3614")).hasMessageContaining("in use");
        wires.close();
        assertThatThrownBy(wires::enable).hasMessageContaining("closed");
    }

    @Test
    void aPresetChipKeepsItsCountUnlessTheShutdownIsWaitedOut() throws IOException {
        Wires hasty = rig.open("hasty", "CAT3649 sim.preset=15");
        Wires patient = rig.open("patient", "CAT3649 sim.preset=15");

        rig.pass(micros(50));
        hasty.enable();
        rig.pass(SHUTDOWN);
        patient.enable();

        assertThat(rig.milliamps("hasty")).isEqualTo(12.5);
        assertThat(rig.milliamps("patient")).isEqualTo(25);
    }

    @Test
    void aBrownOutLosesTheCount() throws IOException {
        rig.lit("full", CAT3648, 20);
        rig.lit("dark", "CAT3614", 20);

        rig.sim.brownOut("full");
        rig.sim.brownOut("dark");

        assertThat(rig.milliamps("full")).isEqualTo(20);
        assertThat(rig.milliamps("dark")).isZero();
    }

    @Test
    void theDutyScalesTheCurrent() throws IOException {
        Wires wires = rig.lit("a", "CAT3649 pwm=pwmchip0/1 pwm.frequency=200k", 16);
        wires.duty(0.02);
        assertThat(rig.milliamps("a")).isEqualTo(0.25);
        assertThat(rig.sim.violations("a")).isEmpty();

        wires.duty(0.01);
        assertThat(rig.sim.violations("a"))
                .extracting(Violation::message)
                .containsExactly("pwm was high for 50 ns; the shortest high is 100 ns");
    }

    @Test
    void aChipWithNoModelRunsFromItsDescriptionAndSaysSo() throws IOException {
        Timing timing = Timing.low(micros(1), micros(50)).shutdown(micros(900));
        Chip chip = Chip.oneWire(4, timing, Steps.cycle(6, n -> milliamps(24 >> n)));
        Transport.Route route =
                new SimTransport(rig.board).route(new Transport.Device("a", "CAT4004", chip, Settings.of(Map.of())));
        Wires wires = route.open(cause -> {});
        wires.enable();
        wires.pulse(0, 8);

        assertThat(rig.milliamps("a")).isEqualTo(6);
        assertThat(route.notes()).singleElement().asString().contains("no model of the CAT4004");
        assertThat(new ChipCommands(rig.board).probe("a")).contains("6.00 mA", "no model of the CAT4004");
        assertThatThrownBy(() -> rig.sim.set("a", Conditions.TYPICAL)).hasMessageContaining("no electrical model");
    }

    @Test
    void devicesOnTheSamePinHaveLinesOfTheirOwn() throws IOException {
        Transport transport = new SimTransport(rig.board);

        assertThat(transport.route(Rig.device("a", "CAT3614 pin=17")).lines()).containsExactly("simulated a");
        assertThat(transport.route(Rig.device("b", "CAT3614 pin=17")).lines()).containsExactly("simulated b");
    }
}
