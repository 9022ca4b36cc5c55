package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.sim.Captures.header;
import static org.dimwire.sim.Captures.toggling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Frequency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replay on chips that only a driver knows. */
class OtherChipsTest {
    private static final Timing TIMING = Timing.low(micros(1), micros(50)).shutdown(micros(900));
    private static final LedDriver HALVING = settings -> {
        int full = settings.integer("full", 1, 40);
        Chip chip = Chip.oneWire(4, TIMING, Steps.cycle(6, n -> milliamps(full >> n)));
        return settings.has("pwm") ? chip.pwm(Frequency.hertz(100), 0.01) : chip;
    };

    private final Rig rig = new Rig();

    @TempDir
    Path folder;

    @Test
    void anOrderingCodeFindsTheLongestInstalledNameAndItsDescription() throws IOException {
        rig.registry.register("KTD253", "1.0.0", HALVING);
        rig.registry.register(
                "KTD253B", "1.0.0", settings -> Chip.oneWire(1, TIMING, Steps.cycle(3, n -> milliamps(n + 1))));
        Files.writeString(folder.resolve("c.vcd"), toggling("1 us", 1000, 20, 5, 5, 5, 2000));
        Files.writeString(folder.resolve("stall.vcd"), toggling("1 us", 1000, 20, 60, 2000));

        assertThat(run("replay ktd253ehd-tr c.vcd full=24"))
                .contains("no model of the KTD253,")
                .endsWith("6.00 mA");
        assertThat(run("replay KTD253BEHD c.vcd")).endsWith("3.00 mA");
        assertThat(run("replay KTD253 stall.vcd full=24")).contains("the longest low is 50 µs");
        assertThatThrownBy(() -> run("replay KTD253 c.vcd")).hasMessageContaining("full is missing");
        assertThatThrownBy(() -> run("replay KTD253 c.vcd full=2 rset=4k")).hasMessageContaining("'rset' is not a key");
        assertThatThrownBy(() -> run("replay KTD2530 c.vcd")).hasMessageEndingWith("CAT3649, KTD253 or KTD253B");
        assertThat(rig.registry.held).isZero();
    }

    @Test
    void theBestDriverThatWorksServesAndAModelWinsOverAnyDriver() throws IOException {
        LedDriver broken = settings -> {
            throw new IllegalStateException("oops");
        };
        rig.registry.register("X1", "1.0.0", settings -> Chip.oneWire(1, TIMING, Steps.cycle(3, n -> milliamps(1))));
        rig.registry.register("X1", "2.0.0", HALVING);
        rig.registry.register("X1", "3.0.0", broken);
        rig.registry.register("X2", "1.0.0", broken);
        rig.registry.register("CAT3649", "1.0.0", HALVING);
        Files.writeString(folder.resolve("c.vcd"), toggling("1 us", 1000, 2000));

        assertThat(run("replay X1 c.vcd full=24")).endsWith("24.00 mA");
        assertThat(run("replay CAT3649 c.vcd")).endsWith("25.00 mA");
        assertThatThrownBy(() -> run("replay X2 c.vcd")).hasMessageContaining("acme 1.0.0 threw", "oops");
    }

    @Test
    void groupsAreFoundByTheNamesOfTheirPins() throws IOException {
        Steps steps = Steps.cycle(4, n -> milliamps(5 * n));
        rig.registry.register(
                "X1",
                "1.0.0",
                settings -> Chip.grouped(
                        TIMING, new Chip.Group("red", "pin.r", 1, steps), new Chip.Group("blue", "pin.b", 1, steps)));
        Files.writeString(
                folder.resolve("c.vcd"),
                header("1 us", "en", "r", "D7") + "#0 0a 1b 1c #1000 1a #1020 0c #1025 1c #9000");

        assertThat(run("replay X1 c.vcd pin.b=7")).endsWith("red 0.00 mA, blue 5.00 mA");
    }

    @Test
    void aPwmLowIsNoShutdownUnlessADatasheetSaysSo() throws IOException {
        rig.registry.register("X1", "1.0.0", HALVING);
        String cycles = IntStream.range(1, 5)
                .mapToObj(i -> "#" + (10_000 * i + 2500) + " 0b #" + (10_000 * i + 10_000) + " 1b ")
                .collect(Collectors.joining());
        Files.writeString(
                folder.resolve("c.vcd"), header("1 us", "en", "pwm") + "#0 0a 1b #1000 1a #1020 0a #1025 1a " + cycles);

        assertThat(run("replay X1 c.vcd full=24")).contains("violations  0").endsWith("3.00 mA");
    }

    private String run(String line) {
        return rig.run(folder, line);
    }
}
