package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.sim.Captures.header;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.rows;
import static org.dimwire.sim.Captures.toggling;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The digital models against the datasheets' figures, edge by edge and with no driver. */
class TimingTest {
    private static final long LONG = 100_000_000;
    private static final String SHUT_DOWN = "0.00 mA (shut down)";
    private static final String THREE_WIRES = header("1 us", "en", "enm", "ens") + "#0 0a 1b 1c ";

    @ParameterizedTest
    @CsvSource({
        "CAT3614,           0 31 30 29",
        "CAT3616,           0 31 30 29",
        "CAT3643 rset=2475, 32 16 8 4 2 1 32 16",
    })
    void theFirstPulsesGiveTheDatasheetsCurrents(String chip, String milliamps) throws IOException {
        String[] expected = milliamps.split(" ");
        for (int pulses = 0; pulses < expected.length; pulses++) {
            assertThat(after(chip, pulses)).isEqualTo(expected[pulses] + ".00 mA");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CAT3614,           31, 1.00 mA",
        "CAT3614,           32, 0.00 mA",
        "CAT3614,           33, 31.00 mA",
        "CAT3616,           32, 0.00 mA",
        "CAT3616,           33, undefined",
        "CAT3616 wrap=true, 33, 31.00 mA",
        "CAT3649,           0,  25.00 mA",
        "CAT3649,           16, 12.50 mA",
        "CAT3649,           31, 0.78 mA",
        "CAT3649,           32, 25.00 mA",
    })
    void theEndOfTheCycleIsAsTheDatasheetHasIt(String chip, int pulses, String level) throws IOException {
        assertThat(after(chip, pulses)).isEqualTo(level);
    }

    @Test
    void theCat3648FollowsItsTable2() throws IOException {
        int[] percent = {
            100, 97, 94, 90, 87, 84, 81, 77, 74, 71, 68, 65, 61, 58, 55, 52, 48, 45, 42, 39, 35, 32, 29, 26, 23, 19, 16,
            13, 10, 6, 3, 0, 100
        };
        for (int pulses = 0; pulses < percent.length; pulses++) {
            double milliamps =
                    Double.parseDouble(after("CAT3648 rset=3.75k", pulses).replace(" mA", ""));
            assertThat(100 * milliamps / 20).isCloseTo(percent[pulses], within(0.52));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CAT3614,         300, 200000, 1500000",
        "CAT3616,         300, 500000, 1500001",
        "CAT3643 rset=4k, 200, 100000, 1500000",
        "CAT3648 rset=4k, 200, 100000, 1500000",
        "CAT3649,         200, 100000, 30000001",
    })
    void eachLimitHoldsToTheNanosecond(String chip, long shortest, long longest, long shutdown) throws IOException {
        assertThat(violations(chip, 10_000, shortest)).isEmpty();
        assertThat(violations(chip, 10_000, longest)).isEmpty();
        assertThat(violations(chip, 10_000, 1000, shortest, 1000)).isEmpty();
        assertThat(violations(chip, 9_999, 1000)).singleElement().asString().contains("setup time");
        assertThat(violations(chip, 10_000, shortest - 1))
                .singleElement()
                .asString()
                .contains("shortest low");
        assertThat(violations(chip, 10_000, longest + 1))
                .singleElement()
                .asString()
                .contains("longest low");
        assertThat(violations(chip, 10_000, shutdown - 1))
                .singleElement()
                .asString()
                .contains("longest low");
        assertThat(violations(chip, 10_000, 1000, shortest - 1, 1000))
                .singleElement()
                .asString()
                .contains("pulse 2", "shortest high");

        String report = replay(chip, toggling("1 ns", LONG, 10_000, 1000, 1000, shutdown, LONG));
        assertThat(rows(report, "violation")).isEmpty();
        assertThat(rows(report, "final")).containsExactly(after(chip, 0));
    }

    @Test
    void theCat3614TakesAtMostAMegahertz() throws IOException {
        assertThat(violations("CAT3614", 10_000, 500, 500, 500)).isEmpty();
        assertThat(violations("CAT3614", 10_000, 500, 499, 500))
                .containsExactly("en pulse 2 came 999 ns after the one before; the shortest period is 1 µs");
    }

    @Test
    void onlyAShutdownEndsTheDoubt() throws IOException {
        String capture = toggling("1 us", 5000, 20, 150, 5000, 1, 5000, 2000, 5000);

        assertThat(rows(replay("CAT3649", capture), "level")).containsExactly(SHUT_DOWN, "undefined");
        assertThat(rows(replay("CAT3648 rset=3.75k", capture), "level"))
                .containsExactly(SHUT_DOWN, "undefined", SHUT_DOWN, "20.00 mA");
    }

    @Test
    void theGroupsOfTheCat3616CountApart() throws IOException {
        String report = replay("CAT3616", THREE_WIRES + "#10 1a #30 0b #32 1b #34 0b #36 1b #38 0c #40 1c #9000");

        assertThat(rows(report, "final")).containsExactly("main 30.00 mA, sub 31.00 mA");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#5 0b #10 1a #15 1b         | enm was still low 5 µs after enabling; it must be high first",
                "#10 1a #99 0a #199 0c       | ens went low 100 µs into a shutdown; it must stay high for 1.5 ms",
                "#10 1a #30 0b #630 1b       | enm pulse 1 was low for 600 µs; the longest low is 500 µs",
                "#10 1a #1000 0c             | ens pulse 1 was low for 8 ms; the longest low is 500 µs",
            })
    void theCat3616sGroupPinsRestHigh(String edges, String violation) throws IOException {
        assertThat(rows(replay("CAT3616", THREE_WIRES + edges + " #9000"), "violation"))
                .containsExactly(violation);
    }

    @Test
    void edgesAtOneTimestampMayComeInAnyOrder() throws IOException {
        String report = replay("CAT3616", THREE_WIRES + "#5 0b #10 1a 1b #5000 0a 0c #9000");

        assertThat(rows(report, "violation")).isEmpty();
        assertThat(rows(report, "level"))
                .containsExactly(SHUT_DOWN, "main 0.00 mA, sub 0.00 mA", "main 0.00 mA, sub 31.00 mA", SHUT_DOWN);
    }

    @ParameterizedTest
    @CsvSource({"12400, 24.22 mA", "12600, undefined", "29000, undefined", "30100, 25.00 mA"})
    void aLongLowOnPwmMayShutTheCat3649Down(long low, String level) throws IOException {
        String capture = header("1 us", "adim", "pwm") + "#0 0a 1b #510 1a #530 0a #532 1a #1000 0b #" + (1000 + low)
                + " 1b #900000";

        assertThat(rows(replay("CAT3649", capture), "final")).containsExactly(level);
    }

    @Test
    void pwmAbove200KilohertzIsReportedAndLeavesTheCount() throws IOException {
        String cycles = IntStream.range(125, 135)
                .mapToObj(i -> "#" + 4000 * i + " 0b #" + (4000 * i + 2000) + " 1b ")
                .collect(Collectors.joining());
        String report = replay("CAT3649", header("1 ns", "adim", "pwm") + "#0 0a 1b #400000 1a " + cycles + "#9000000");

        assertThat(rows(report, "violation"))
                .hasSize(9)
                .contains("pwm had a period of 4 µs; the shortest period is 5 µs");
        assertThat(rows(report, "final")).containsExactly("25.00 mA");
    }

    private static String after(String chip, int pulses) throws IOException {
        long[] ticks = LongStream.range(0, 2 * pulses + 2)
                .map(i -> i == 0 ? 40_000 : 20)
                .toArray();
        return rows(replay(chip, toggling("1 us", ticks)), "final").get(0);
    }

    /** Enables the chip and toggles after each of these nanoseconds; the count is lost just if a limit is broken. */
    private static List<String> violations(String chip, long... nanos) throws IOException {
        long[] ticks = LongStream.concat(
                        LongStream.of(LONG), LongStream.concat(Arrays.stream(nanos), LongStream.of(LONG)))
                .toArray();
        String report = replay(chip, toggling("1 ns", ticks));
        assertThat(rows(report, "final").contains("undefined"))
                .isEqualTo(!rows(report, "violation").isEmpty());
        return rows(report, "violation");
    }
}
