package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.rows;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoltsTest {
    private static final String CAT3648 = "CAT3648 rset=3.74k";
    private static final String ENABLED = "0*200 3.3*20 ";

    /** Volts at 1 MHz after the enable; 0.6*5 is five samples of 0.6 V. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.4*5 1.3*5                                  | 19.41 mA  |",
                "2.1 1.2 0.8 0.5 0*5 0.5 0.8 1.2 2.1          | 19.41 mA  |",
                "1.28 1.34 1.2 0.38 0.46 0*5 1.32 1.26 1.4    | 19.41 mA  |",
                "-inf*5 inf*5 nan 3.3 9.9E37                  | 19.41 mA  |",
                "0.41*5                                       | undefined | en fell only to 0.41 V; a low is 0.40 V or less",
                "1.25                                         | undefined | en fell only to 1.25 V; a low is 0.40 V or less",
                "0.6*2000                                     | undefined | en fell only to 0.60 V; a low is 0.40 V or less",
                "0*5 1.2*5 0*5                                | undefined | en rose only to 1.20 V; a high is 1.30 V or more",
                "0.8*200 0*5                                  | undefined |",
                "0*5 nan*20 0*5                               | undefined |",
                "0.6*5 3.3*5 0*1501                           | 20.05 mA  | en fell only to 0.60 V; a low is 0.40 V or less",
                "0*1000 0.9 0*1000                            | undefined | en rose only to 0.90 V; a high is 1.30 V or more",
            })
    void voltsAreJudgedByTheChipsThresholds(String volts, String level, String violation) throws IOException {
        String report = replay(CAT3648, scope(ENABLED + volts + " 3.3*20"));

        assertThat(rows(report, "final")).containsExactly(level);
        assertThat(String.join("", rows(report, "violation"))).isEqualTo(violation == null ? "" : violation);
    }

    @Test
    void aCaptureThatEndsBetweenTheThresholdsHasNoLevel() throws IOException {
        assertThat(replay(CAT3648, scope(ENABLED + "0.8"))).endsWith("undefined");
        assertThat(replay(CAT3648, scope(ENABLED + "0.8*2000")))
                .contains("fell only to 0.80 V")
                .endsWith("undefined");
    }

    @Test
    void otherThresholdsMayBeGiven() throws IOException {
        String capture = scope(ENABLED + "0.6*5 3.3*20");

        assertThat(replay(CAT3648 + " vlo=0.8 vhi=2V", capture))
                .contains("en spans 0.00 V to 3.30 V")
                .endsWith("19.41 mA");
        assertThatThrownBy(() -> replay(CAT3648 + " vlo=2", capture)).hasMessageStartingWith("vlo must be below vhi");
    }

    @Test
    void aColumnOfZerosMayStillTurnOutToBeVolts() throws IOException {
        assertThat(replay(CAT3648, scope("0*2000 3.3*20 0*5 3.3*5")))
                .contains("resolution  1 µs")
                .endsWith("19.41 mA");
    }

    @Test
    void timesWithTooFewDigitsGiveNoLevel() throws IOException {
        String capture = "X,CH1\nSecond,Volt\n" + "-1.06E00,0.02\n".repeat(50) + "-1.05E00,3.3\n".repeat(50);

        assertThat(replay(CAT3648, capture)).contains("resolution  10 ms").endsWith("undefined");
    }

    private static String scope(String volts) {
        StringBuilder csv = new StringBuilder("Time [s],Channel 0\n");
        int time = 0;
        for (String run : volts.split(" +")) {
            String[] parts = (run + "*1").split("\\*");
            for (int i = Integer.parseInt(parts[1]); i > 0; i--) {
                csv.append(time++).append("e-6,").append(parts[0]).append('\n');
            }
        }
        return csv.toString();
    }
}
