package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.sim.Captures.header;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.resource;
import static org.dimwire.sim.Captures.rows;
import static org.dimwire.sim.Captures.toggling;
import static org.dimwire.sim.Captures.zip;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up captures in the forms that tools write. */
class ToolCapturesTest {
    private static final String CAT3648 = "CAT3648 rset=3.74k";
    private static final String SHUT_DOWN = "0.00 mA (shut down)";

    @ParameterizedTest
    @CsvSource({
        "ghdl-u.vcd,         ,        12.29 mA, 12",
        "ghdl-toplevel.vcd,  pin=en,  12.29 mA, 12",
        "pig2vcd.vcd,        pin=17,  12.29 mA, 12",
        "session.sr,         ,        18.76 mA, 2",
        "sigrok-default.csv, pin=D0,  18.76 mA, 2",
        "scope-volts.csv,    ,        18.76 mA, 2",
        "saleae-analog.csv,  ,        18.76 mA, 2",
    })
    void theLevelIsRead(String file, String wire, String level, int pulses) throws IOException {
        String report = replay(CAT3648 + (wire == null ? "" : " " + wire), resource(file));

        assertThat(report).contains(level + " after " + pulses + " pulses");
        assertThat(rows(report, "violation")).isEmpty();
        assertThat(rows(report, "final")).containsExactly(level);
    }

    @Test
    void logic1GivesEachDigitalChannelItsOwnTimes() throws IOException {
        String report = replay(CAT3648 + " pin=EN-Digital", resource("saleae1-mixed.csv"));

        assertThat(rows(report, "violation"))
                .containsExactly("en pulse 2 was low for 240 µs; the longest low is 100 µs");
        assertThat(rows(report, "final")).containsExactly("undefined");
    }

    @Test
    void wiresWithTheirOwnTimesAreMergedAndMayEndEarly() throws IOException {
        String capture = """
                Time [s],en, Time [s],enm, Time [s],ens, Time [s],Supply
                0, 0, 0, 1, 0, 1, 0, 3.6
                0.002, 1, 0.00205, 0, 0.00202, 0, 0.002, 3.6
                , , 0.00206, 1, 0.00203, 1, 0.004, 3.6
                , , 0.00207, 0, , , 0.006, 3.6
                , , 0.00208, 1, , , 0.008, 3.6
                """;

        assertThat(replay("CAT3616", capture)).endsWith("main 30.00 mA, sub 31.00 mA");
    }

    @Test
    void aCaptureThatEndsWithAFallIsNotPlainlyLit() throws IOException {
        String report = replay(CAT3648, resource("saleae1-ends-off.csv"));

        assertThat(rows(report, "final")).containsExactly("undefined");
        assertThat(rows(report, "note")).singleElement().asString().contains("ends in a low", "writes only changes");
    }

    @Test
    void dsViewsHeaderTellsHowLongItsLastLevelLasted() throws IOException {
        String report = replay(CAT3648, resource("dsview-ends-off.csv"));

        assertThat(rows(report, "level")).containsExactly(SHUT_DOWN, "12.29 mA", SHUT_DOWN);
        assertThat(rows(report, "final")).containsExactly(SHUT_DOWN);
    }

    @Test
    void aCaptureThatStartsInAPulseHasNoLevelUnlessItsCountIsGiven() throws IOException {
        String report = replay(CAT3648, resource("starts-mid-pulse.csv"));

        assertThat(rows(report, "level")).containsExactly("undefined");
        assertThat(rows(report, "note")).singleElement().asString().contains("opens with a low of 3 µs", "start=0");
        assertThat(replay(CAT3648 + " start=0", resource("starts-mid-pulse.csv")))
                .endsWith("17.47 mA");
        assertThat(replay(CAT3648 + " start=8", resource("starts-mid-pulse.csv")))
                .endsWith("12.29 mA");
    }

    /** The opening low, and the lengths that follow it, in microseconds. */
    @ParameterizedTest
    @CsvSource({
        "1500,                 20.05 mA,",
        "101,                  20.05 mA,  taken for the end of a shutdown",
        "100,                  undefined, may be part of a pulse",
        "4 50 5 5 5,           18.76 mA,  a setup time seems to follow it",
        "4 50 5 25 5,          undefined, may be part of a pulse",
        "4 9 1 1 1,            undefined, may be part of a pulse",
        "4 50 5,               undefined, may be part of a pulse",
        "4 5000 5 5 5,         undefined, may be part of a pulse",
        "4 20 1500 20 5 20 5,  18.76 mA,  may be part of a pulse",
    })
    void anOpeningLowIsAShutdownOnlyIfTheCaptureSpeaksForThat(String micros, String level, String note)
            throws IOException {
        long[] ticks = Arrays.stream((micros + " 5000").split(" "))
                .mapToLong(time -> 1000 * Long.parseLong(time))
                .toArray();
        String report = replay(CAT3648, toggling("1 ns", ticks));

        assertThat(rows(report, "final")).containsExactly(level);
        assertThat(rows(report, "note")).hasSize(note == null ? 0 : 1).allMatch(text -> text.contains(note));
    }

    @Test
    void aTraceOfDimwiresOwnMayOpenWithAnyLow() throws IOException {
        assertThat(replay(CAT3648, "$version Dimwire $end " + toggling("1 ns", 5, 5000)))
                .endsWith("20.05 mA")
                .doesNotContain("note");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "; Sample rate: 500 kHz",
                "; Sample\u00A0rate: 500\u00A0kHz",
                "#Sample rate: 500000Hz",
                "#Sample rate: 5e+05Hz",
                "Sample Rate,500000.0"
            })
    void aSampleRateInTheHeaderIsTheResolution(String line) throws IOException {
        String capture = new String(resource("dsview-500khz.csv"), StandardCharsets.UTF_8);
        String report = replay(CAT3648, capture.replace("; Sample rate: 500 kHz", line));

        assertThat(rows(report, "resolution")).containsExactly("2 µs");
        assertThat(rows(report, "note")).singleElement().asString().contains("may miss it");
    }

    @Test
    void samplesThatAreFartherApartThanAnyPulseGiveNoLevel() throws IOException {
        assertThat(rows(replay(CAT3648, toggling("1 ms", 5, 5, 5, 5)), "level"))
                .containsExactly(SHUT_DOWN, "undefined", SHUT_DOWN, "undefined");
    }

    @ParameterizedTest
    @CsvSource({"Ll, Hh, 19.41 mA", "00, Uu, undefined", "00, Ww, undefined", "00, --, undefined"})
    void vhdlHasNineValues(String lows, String highs, String level) throws IOException {
        String capture = header("1 us", "en")
                + "#0 Ua #1 %sa #2000 1a #2020 %sa #2025 %sa #2030 %sa #9000"
                        .formatted(lows.charAt(0), lows.charAt(1), highs.charAt(0), highs.charAt(1));

        assertThat(rows(replay(CAT3648, capture), "final")).containsExactly(level);
    }

    @Test
    void aMissingTimescaleIsAskedForByItsKey() throws IOException {
        assertThatThrownBy(() -> replay(CAT3648, resource("no-timescale.vcd"))).hasMessageContaining("timescale=1us");
        assertThat(replay(CAT3648 + " timescale=1us", resource("no-timescale.vcd")))
                .contains("0.002000 s  20.05 mA");
        assertThat(replay(CAT3648 + " timescale=1ms", "Time,EN\n0,0\n2,1")).contains("0.002000 s  20.05 mA");
        assertThat(replay(CAT3648, "Time,EN\n0,0\n2,1")).contains("2.000000 s  20.05 mA", "taken as seconds");
        assertThatThrownBy(() -> replay(CAT3648 + " timescale=0", "")).hasMessageContaining("from 1 fs to 1 s");
    }

    @Test
    void onlyPig2vcdIsKnownToMeanLowByAMissingLevel() throws IOException {
        String capture = new String(resource("pig2vcd.vcd"), StandardCharsets.UTF_8);

        assertThat(replay(CAT3648 + " pin=17", capture)).contains("pig2vcd leaves out the wires that are low");
        assertThat(replay(CAT3648 + " pin=2", capture)).endsWith("undefined");
        assertThat(replay(CAT3648 + " pin=17", capture.replace("pig2vcd", "other")))
                .endsWith("undefined");
    }

    @Test
    void anXBeforeTheFirstHighIsNoShutdown() throws IOException {
        assertThat(replay(CAT3648, resource("simavr-x-start.vcd")))
                .contains("add start=0")
                .endsWith("undefined");
        assertThat(replay(CAT3648 + " start=0", resource("simavr-x-start.vcd"))).endsWith("12.29 mA");
    }

    /** As sigrok-cli 0.7.2 writes a low of 2,424 samples at 24 MHz with time=true and dedup=true: 41 ns for each. */
    @Test
    void sigroksTimesDoNotDrift() throws IOException {
        String capture = """
                ; CSV generated by libsigrok 0.5.2
                ; Channels (1/8): D0
                ; Samplerate: 24 MHz
                nanoseconds,logic
                41,0
                1968041,1
                2952041,0
                3051425,1
                """;

        assertThat(replay(CAT3648, capture)).contains("0.003000 s  en pulse 1 was low for 101 µs");
    }

    @Test
    void aFileOfAnotherKindGetsTheWayToExportIt() throws IOException {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        for (byte[] file : List.of(
                noise, new byte[100_000], zip("meta.json", "{}"), "1,2\n3,4".getBytes(StandardCharsets.UTF_8))) {
            assertThatThrownBy(() -> replay(CAT3648, file)).hasMessageContaining("export it as VCD or CSV");
        }
    }

    /** Samples 1 µs apart: shut down, enabled, and then two pulses. The current is then 29/31 of 20.05 mA. */
    private static Stream<Boolean> twoPulses() {
        return ("0".repeat(1600) + "1".repeat(30) + "000111000" + "1".repeat(20))
                .chars()
                .mapToObj(c -> c == '1');
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";"})
    void owonsSamplesAreTimedByTheIntervalAboveThem(String separator) throws IOException {
        AtomicInteger index = new AtomicInteger();
        String capture =
                "Channel\t\t\t :,CH1\nFrequency\t\t :,F=1.000kHz\nTime interval\t\t :,1.00uS\n\nindex,CH1_Voltage(mV)\n"
                        + twoPulses()
                                .map(high -> index.getAndIncrement() + (high ? ",3300.00\n" : ",160.00\n"))
                                .collect(Collectors.joining());
        String saved =
                separator.equals(",") ? capture : capture.replace(',', ';').replace('.', ',');

        String report = replay(CAT3648, saved);

        assertThat(report).contains("0.16 V to 3.30 V", "18.76 mA after 2 pulses");
        assertThat(rows(report, "violation")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.3", "3.3e+000"})
    void samplesWithNoHeadingNeedATimescale(String volts) throws IOException {
        String capture = twoPulses()
                .map(high -> (high ? volts : volts.replace('3', '0')) + "\n")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> replay(CAT3648, capture))
                .hasMessageContainingAll("no heading and no sample rate", "timescale=");
        assertThat(replay(CAT3648 + " timescale=1us", capture)).contains("18.76 mA after 2 pulses");
    }
}
