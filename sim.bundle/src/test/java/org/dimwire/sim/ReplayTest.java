package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.sim.Captures.header;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.resource;
import static org.dimwire.sim.Captures.rows;
import static org.dimwire.sim.Captures.toggling;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final String CAT3648 = "CAT3648 rset=3.75k";
    private static final String SHUT_DOWN = "0.00 mA (shut down)";
    static final String SALEAE = """
            Time [s],Channel 0,Channel 1
            -0.002000000,1,0
            0.000000000,1,1
            0.000020000,1,0
            0.000025000,0,1
            0.005000000,0,0
            0.005150000,0,1
            0.009000000,0,1
            """;

    /** sigrok-cli 0.7.2 made both files from samples at 24 MHz: 12 pulses, then 7 of which the third lasts 240 µs. */
    @ParameterizedTest
    @CsvSource({"sigrok-24mhz.vcd, 43 ns", "sigrok-converted.vcd, 1 µs"})
    void aSigrokCaptureExplainsAWrongBrightness(String file, String resolution) throws IOException {
        String report = replay(CAT3648 + " pin=2", resource(file));

        assertThat(rows(report, "resolution")).containsExactly(resolution);
        assertThat(rows(report, "level")).containsExactly(SHUT_DOWN, "12.26 mA", "undefined");
        assertThat(rows(report, "edges")).containsExactly("en 39");
        assertThat(rows(report, "cause"))
                .containsExactly("at 0.005190 s en pulse 15 was low for 240 µs; the longest low is 100 µs");
        assertThat(rows(report, "intended")).containsExactly("7.74 mA, had every pulse counted");
    }

    @ParameterizedTest
    @CsvSource({"1 fs, 1000000000", "100ps, 10000", "10 NS, 100", "250 ns, 4", "1 µs, 1"})
    void anyTimescaleGivesTheSameTimes(String timescale, long ticks) throws IOException {
        String report = replay(CAT3648, toggling(timescale, 2000 * ticks, 20 * ticks, 150 * ticks, 5000 * ticks));

        assertThat(report).contains("0.002020 s  en pulse 1 was low for 150 µs");
    }

    @Test
    void whatTheResolutionCannotShowIsNoViolation() throws IOException {
        String coarse = replay(CAT3648, toggling("1 us", 2000, 10, 0, 0, 100, 5000));
        String sampled =
                "$comment Acquisition with 1/8 channels at 4 MHz $end " + toggling("10 ns", 9, 2000, 10_020, 9);

        assertThat(rows(coarse, "final")).containsExactly("18.71 mA");
        assertThat(rows(replay(CAT3648, toggling("1 us", 2000, 10, 101, 5000)), "violation"))
                .hasSize(1);
        assertThat(rows(replay(CAT3648, sampled), "violation")).isEmpty();
        assertThat(rows(replay(CAT3648 + " resolution=10ns", sampled), "violation"))
                .hasSize(1);
    }

    @Test
    void aCaptureThatBeginsLitHasAnUnknownCountUnlessItIsGiven() throws IOException {
        String capture = header("1 us", "en") + "#0 1a #3 0a #5 1a #9000";

        assertThat(replay("CAT3614", capture)).contains("add start=0").endsWith("undefined");
        assertThat(replay("CAT3614 start=10", capture)).endsWith("21.00 mA");
    }

    @Test
    void aGapLosesTheCountUntilAWholeShutdown() throws IOException {
        String capture =
                header("1 us", "en") + "#0 xa #9 0a #2000 1a #5000 xa #6000 0a #6050 1a #9000 0a #11000 1a #20000";

        assertThat(rows(replay(CAT3648, capture), "level"))
                .containsExactly(SHUT_DOWN, "20.00 mA", "undefined", SHUT_DOWN, "20.00 mA");
    }

    @Test
    void oneChipsWiresArePickedFromAmongOthers() throws IOException {
        String capture = header("1 us", "gpio5", "gpio6", "gpio13", "gpio17")
                + "#0 0a 0b 0c 0d #5 1b 1c #9 1a 1d #30 0c 0d #31 1c #9000";

        assertThat(replay("CAT3616 pin=gpio5 pin.enm=GPIO6 pin.ens=13", capture))
                .endsWith("main 0.00 mA, sub 31.00 mA");
        assertThatThrownBy(() -> replay("CAT3614", capture))
                .hasMessage("name the chip's wire after the file: 'gpio5', 'gpio6', 'gpio13' or 'gpio17'");
        assertThatThrownBy(() -> replay("CAT3614 pin=gpio4", capture)).hasMessageContaining("no wire 'gpio4'");
        assertThatThrownBy(() -> replay("CAT3616 pin=5 pin.enm=6", capture)).hasMessageContaining("pin.ens is missing");
        assertThatThrownBy(() -> replay("CAT3616 pin=5 pin.enm=6 pin.ens=6", capture))
                .hasMessageContaining("two pins");
    }

    @Test
    void aSimulatorsDumpMayHaveScopesVectorsAndReals() throws IOException {
        String capture = """
                $timescale
                  1us
                $end
                $scope module top $end $var reg 8 # bus [7:0] $end $var real 64 $ level $end
                $scope module a $end $var wire 1 !! en $end $upscope $end
                $scope module b $end $var wire 1 % en $end $upscope $end
                $upscope $end $enddefinitions $end
                $dumpvars bxxxx # r0.5 $ b0 !! 0% $end
                #2010 b1 !! b1010 # $comment #5 $end #2030 0!! #2032 1!! #5000
                """;

        assertThat(replay("CAT3614 pin=top.a.en", capture)).endsWith("31.00 mA");
        assertThatThrownBy(() -> replay("CAT3614", capture)).hasMessageContaining("'top.a.en' or 'top.b.en'");
    }

    @Test
    void saleaesCsvReadsTheSameHoweverItWasSaved() throws IOException {
        String chip = CAT3648 + " pin=Channel_1";
        String clean = replay(chip, SALEAE);

        assertThat(clean).contains("0.000025 s  19.35 mA after 1 pulse", "0.005000 s  en pulse 2 was low for 150 µs");
        for (String variant : List.of(
                SALEAE.replace(",", ", ").replace("Time [s]", "Time[s]"),
                SALEAE.replace(',', ';').replace('.', ',').replace("\n", "\r\n"),
                SALEAE.replace(',', '\t').replace("0.000025000", "2.5E-05").replace('\n', '\r'),
                SALEAE.replaceAll("(?m)^([^,]+),(.+)$", "$2,$1"),
                "Value\nTime,12:00\nSecond try\n" + SALEAE,
                SALEAE.replaceAll("[^,\n]+", "\"$0\""),
                "\uFEFFBacklight, second try,,\n,,\n" + SALEAE + ",,\n")) {
            assertThat(replay(chip, variant)).isEqualTo(clean);
        }
        assertThat(replay(chip, SALEAE.getBytes(StandardCharsets.UTF_16))).isEqualTo(clean);
    }

    @Test
    void isoTimestampsCountFromTheFirstRow() throws IOException {
        String capture = """
                Time [s],EN
                2025-03-01T23:59:59.999000000+00:00,0
                2025-03-02T00:00:00.002000000+00:00,1
                """;

        assertThat(replay(CAT3648, capture)).contains("0.003000 s  20.00 mA");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "``                                   | line 1: the file is empty",
                "hello~world                          | line 1: 'hello' starts neither a VCD file nor",
                "$date today                          | line 1: '$date' has no $end",
                "$timescale 1 ns $end                 | line 1: the file ends before $enddefinitions",
                "$timescale 1 min $end                | line 1: '1 min' is not a timescale",
                "~$enddefinitions $end                | line 2: the header has no $timescale",
                "$var wire 1 $end                     | line 1: a $var has a type, a width, a code and a name",
                "$timescale 1s $end $enddefinitions $end | it has no one-bit wire",
                "@                                    | it never gives a level for en",
                "@#9 0a~#8 1a                         | line 3: time goes back from #9 to #8",
                "@#1.5                                | line 2: '#1.5' is not a time",
                "@#9000000000000000000                | line 2: #9000000000000000000 is more than 95 years",
                "@#0 0a~~1q                           | line 4: no $var declares the code 'q'",
                "@#0 2a                               | line 2: '2a' is not a time such as #100 or a change",
                "Time [s],A~0,0~1,on                  | line 3: 'on' is not 0, 1 or X",
                "Time [s],A~0,0.1~1,on                | line 3: 'on' is not a voltage",
                "Time [s],A,EN~0,0,0~1,1              | line 3: the header has 3 columns, but '1,1' has 2",
                "x-axis,1~second,Ampere~0,0.1         | it has no one-bit wire, and none in volts",
                "X,CH1,Start,Increment~Sequence,Volt,0,0~0,1 | line 2: '0' and '0' are not a start and an increment",
                "A,Time [s],B,Time [s]~0,0,0,0        | line 1: 'A,Time [s],B,Time [s]' starts neither",
                "logic~0~1                            | it tells no sample rate; give the time between its samples",
                "Time,A~0,0~0,1~0,0                   | its first 3 rows all have one time",
                "Time [s],A~1,0~0.5,1                 | line 3: time goes back to '0.5'",
                "Time [s],A~0,0~0,5,1                 | line 3: the header has 2 columns, but '0,5,1' has 3",
                "Time [s],A~NaN,0                     | line 2: 'NaN' is not a time",
                "Time [s],A~1e99,0                    | line 2: '1e99' is not a time from -3 to 95 years",
            })
    void aMalformedCaptureIsRefusedWithItsLineAndTheReason(String text, String message) {
        String capture = text.replace("@", header("1 us", "en")).replace("~", "\r\n");

        assertThatThrownBy(() -> replay("CAT3614", capture))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void oversizedInputIsRefused() {
        assertThatThrownBy(() -> replay("CAT3614", "x".repeat(70_000))).hasMessageContaining("more than 65536");
        assertThatThrownBy(() -> replay("CAT3614", "$scope module a $end\n".repeat(70)))
                .hasMessageStartingWith("line 65");
        assertThatThrownBy(() -> replay("CAT3614", "$var wire 1 a b $end\n".repeat(10_001)))
                .hasMessageStartingWith("line 10001: a capture has at most 10000 wires");
    }

    @Test
    void theReportOfALongCaptureIsShortAndItsTotalsAreWhole() throws IOException {
        String report = replay(
                CAT3648,
                toggling("1 us", LongStream.range(0, 20_002).map(i -> 500).toArray()));

        assertThat(rows(report, "violation")).hasSize(200);
        assertThat(report).contains("pulse 1 was", "pulse 10000 was", "9800 rows from the middle are left out");
        assertThat(rows(report, "violations")).containsExactly("10000");
    }
}
