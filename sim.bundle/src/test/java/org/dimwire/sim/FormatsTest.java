package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.sim.Captures.header;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.resource;
import static org.dimwire.sim.Captures.rows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FormatsTest {
    private static final String CAT3648 = "CAT3648 rset=3.75k";

    @Property(seed = "3643", tries = 5)
    void everyFormatGivesTheLevelOrTheViolationThatWasSent(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int pulses = random.nextInt(1, 31);
        int stalled = random.nextBoolean() ? random.nextInt(1, pulses + 1) : 0;
        DoubleStream.Builder volts = DoubleStream.builder();
        int time = hold(volts, 0, 120, random) + hold(volts, 3.2, 15, random);
        int stalledAt = 0;
        for (int pulse = 1; pulse <= pulses; pulse++) {
            stalledAt = pulse == stalled ? time : stalledAt;
            time += hold(volts, 0, pulse == stalled ? 140 : random.nextInt(1, 5), random);
            time += hold(volts, 3.2, random.nextInt(1, 5), random);
        }
        double[] samples = volts.build().toArray();
        String level = String.format(Locale.ROOT, "%.2f mA", 20.0 * (31 - pulses) / 31);
        String violation =
                String.format(Locale.ROOT, "%.6f s  en pulse %d was low for 140 µs", stalledAt / 1e6, stalled);

        for (Format format : Format.values()) {
            String report = replay(CAT3648 + " pin=CH2", format.write(samples));

            assertThat(rows(report, "resolution")).as("%s", format).containsExactly("1 µs");
            assertThat(rows(report, "edges")).as("%s", format).containsExactly("en " + (2 * pulses + 1));
            assertThat(report).as("%s", format).contains(stalled > 0 ? violation : "violations  0");
            assertThat(rows(report, "final")).as("%s", format).containsExactly(stalled > 0 ? "undefined" : level);
        }
    }

    @Property(seed = "3616", tries = 30)
    void aMangledCaptureIsDecodedOrRefusedAndNeverHangsOrCrashes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String several = header("1 us", "en", "enm", "ens", "pwm")
                + "#0 0a 1b 1c 1d\n#9 1a\n#30 0b 0d\n#31 1b 1d\n#60 0d 0c\n#61 1d 1c\n"
                + "#90 0d\n#91 1d\n#95 xd\n#4000 0a\n#50000\n";
        String sigrok = text(resource("sigrok-24mhz.vcd"));
        String mixed = text(resource("saleae1-mixed.csv"));

        assertTimeoutPreemptively(Duration.ofSeconds(60), () -> {
            for (int i = 0; i < 8; i++) {
                assertDecodedOrRefused(CAT3648 + " pin=1", mangle(ReplayTest.SALEAE, random));
                assertDecodedOrRefused(CAT3648 + " pin=EN-Digital", mangle(mixed, random));
                assertDecodedOrRefused(CAT3648 + " pin=2", mangle(sigrok, random));
                assertDecodedOrRefused("CAT3616", mangle(several, random));
                assertDecodedOrRefused("CAT3649", mangle(several, random));
            }
            for (Format format : Format.values()) {
                String capture = text(format.write(random.doubles(6, -0.5, 2).toArray()));
                assertDecodedOrRefused(CAT3648 + " pin=CH2", mangle(capture, random));
            }
        });
    }

    /** Adds noisy samples, and tells how many. */
    private static int hold(DoubleStream.Builder volts, double level, int samples, Random random) {
        random.doubles(samples, level - 0.1, level + 0.1).forEach(volts);
        return samples;
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static void assertDecodedOrRefused(String chip, String capture) throws IOException {
        try {
            assertThat(rows(replay(chip, capture.getBytes(StandardCharsets.ISO_8859_1)), "final"))
                    .hasSize(1);
        } catch (IllegalArgumentException refused) {
            assertThat(refused.getMessage())
                    .doesNotContainPattern("\\p{Cc}")
                    .matches("line \\d+: .+|.*wire.*|its? .+|the session.+|.* two pins.*");
        }
    }

    private static String mangle(String text, Random random) {
        String[] scraps = {
            "#",
            "$end",
            "$var",
            "x",
            "z",
            "0",
            "1",
            "9999999999999",
            "-",
            "\n",
            " ",
            ",",
            "\"",
            "\0",
            "e9",
            "b",
            "\u00E2\u0080\u00AE",
            " 0a ",
            " 1a ",
            " xa ",
            " 0d ",
            " xb ",
            " 0c "
        };
        StringBuilder mangled = new StringBuilder(text);
        for (int edits = random.nextInt(1, 4); edits > 0 && !mangled.isEmpty(); edits--) {
            int at = random.nextInt(mangled.length());
            int to = Math.min(mangled.length(), at + random.nextInt(12));
            switch (random.nextInt(8)) {
                case 0 -> mangled.setLength(at);
                case 1 -> mangled.delete(at, to);
                case 2 -> mangled.insert(random.nextInt(mangled.length()), mangled.substring(at, to));
                case 3 -> mangled.setCharAt(at, (char) random.nextInt(256));
                default -> mangled.insert(at, scraps[random.nextInt(scraps.length)]);
            }
        }
        return mangled.toString();
    }
}
