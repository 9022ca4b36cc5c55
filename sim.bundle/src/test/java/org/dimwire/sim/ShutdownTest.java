package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.rows;
import static org.dimwire.sim.Captures.toggling;

import java.io.IOException;
import java.util.Map;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.sim.Probe.State;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the LEDs do between the fall that starts a shutdown and its taking effect, and after a broken limit. */
class ShutdownTest {
    private final Rig rig = new Rig();

    @ParameterizedTest
    @CsvSource({
        "CAT3614,           23.00 mA, 200,   1500",
        "CAT3616,           23.00 mA, 500,   1500",
        "CAT3643 rset=2475, 8.00 mA,  100,   1500",
        "CAT3648 rset=2420, 22.99 mA, 100,   1500",
        "CAT3649,           18.75 mA, 12500, 30000",
    })
    void theLedsAreLitUntilTheEarliestShutdownAndMayBeUntilTheSure(String chip, String lit, int earliest, int sure)
            throws IOException {
        rig.lit("a", chip, 8).shutDown();

        rig.pass(micros(earliest - 1));
        assertThat(leds()).isEqualTo(lit);
        rig.pass(micros(2));
        assertThat(leds()).isEqualTo("0.00 mA to " + lit);
        assertThat(rows(rig.run(null, "probe a"), "current")).containsExactly(lit + " (shutting down)");
        rig.pass(micros(sure - earliest - 2));
        assertThat(rows(rig.run(null, "probe a"), "leds")).containsExactly("0.00 mA to " + lit);
        assertThat(rig.sim.probe("a").state()).isEqualTo(State.UNDEFINED);
        rig.pass(micros(2));
        assertThat(leds()).isEqualTo("0.00 mA");
    }

    @Test
    void aChipWithNoModelTakesItsEarliestShutdownFromItsDriver() throws IOException {
        Timing timing =
                Timing.low(micros(1), micros(50)).earliestShutdown(micros(700)).shutdown(micros(900));
        Chip chip = Chip.oneWire(4, timing, Steps.cycle(6, n -> milliamps(24 >> n)));
        Wires wires = new SimTransport(rig.board)
                .route(new Transport.Device("a", "CAT4004", chip, Settings.of(Map.of())))
                .open(cause -> {});
        wires.enable();
        wires.shutDown();

        rig.pass(micros(699));
        assertThat(leds()).isEqualTo("24.00 mA");
        rig.pass(micros(2));
        assertThat(leds()).isEqualTo("0.00 mA to 24.00 mA");
    }

    /** Of 24 pulses the fourth is stalled, so a chip that it restarts counts only 20. */
    @ParameterizedTest
    @CsvSource({
        "CAT3649,           200,   6.25 mA",
        "CAT3649,           13000, 6.25 mA to 9.38 mA",
        "CAT3648 rset=2420, 200,   7.00 mA to 11.00 mA",
        "CAT3614,           400,   8.00 mA to 12.00 mA",
    })
    void aTrainThatIsFinishedAfterAStallLeavesTheLedsDim(String chip, int stall, String bounds) throws IOException {
        Wires wires = rig.lit("a", chip, 0);
        rig.sim.stall("a", 4, micros(stall));

        assertThat(wires.pulse(0, 24)).isFalse();

        assertThat(rig.sim.probe("a").state()).isEqualTo(State.UNDEFINED);
        assertThat(leds()).isEqualTo(bounds);
    }

    @Test
    void replayDatesAShutdownFromWhenItIsSureAndListsItHoweverShort() throws IOException {
        String report = replay("CAT3649", toggling("1 ns", 40_000_000, 20_000, 30_010_000, 5_000_000));

        assertThat(report).contains("0.040000 s  25.00 mA", "0.070020 s  0.00 mA (shut down)", "0.070030 s  25.00 mA");
    }

    @Test
    void replayShowsTheFlashThatEndsTheCat3614sDarkStep() throws IOException {
        assertThat(replay("CAT3614", toggling("1 ns", 5_000_000, 5_000_000, 5_000_000)))
                .contains("0.010000 s  31.00 mA", "0.011500 s  0.00 mA (shut down)");
    }

    /** After the enable: a high, a low, a high and a low, in nanoseconds. */
    @ParameterizedTest
    @CsvSource({
        "20000, 100,    1000,  1000, 29.00 mA to 30.00 mA",
        "20000, 200000, 20000, 1000, 29.00 mA to 30.00 mA",
        "20000, 200000, 1000,  1000, 29.00 mA to 31.00 mA",
    })
    void replayBoundsAnUndefinedLevel(long setup, long low, long high, long lastLow, String bounds) throws IOException {
        String report =
                replay("CAT3648 rset=2419.4", toggling("1 ns", 2_000_000, setup, low, high, lastLow, 2_000_000));

        assertThat(rows(report, "leds")).containsExactly(bounds);
        assertThat(rows(report, "final")).containsExactly("undefined");
    }

    private String leds() {
        return rig.sim.leds("a").get(0).toString();
    }
}
