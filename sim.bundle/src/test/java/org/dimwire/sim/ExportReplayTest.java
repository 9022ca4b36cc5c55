package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.sim.Captures.rows;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dimwire.api.sim.Probe;
import org.dimwire.api.sim.Violation;
import org.dimwire.api.transport.Wires;
import org.dimwire.sim.capture.VcdWriter;
import org.dimwire.sim.chip.Level;
import org.dimwire.sim.chip.Part;
import org.junit.jupiter.api.Test;

class ExportReplayTest {
    private static final List<String> WIRINGS = List.of(
            "CAT3614",
            "CAT3616",
            "CAT3616 wrap=true",
            "CAT3616 pin.enm=enm pin.ens=ens",
            "CAT3643 rset=3.74k",
            "CAT3648 rset=3.74k",
            "CAT3649",
            "CAT3649 pwm=pwm pwm.frequency=1k",
            "CAT3649 pwm=pwm pwm.frequency=20k");

    private final Rig rig = new Rig();

    @Property(seed = "3648", tries = 100)
    void exportThenReplayGivesTheSameLevelsAndViolations(@ForAll @IntRange(max = 8) int wiring, @ForAll long seed)
            throws IOException {
        Rig rig = new Rig();
        Random random = new Random(seed);
        Wires wires = rig.open("a", WIRINGS.get(wiring));
        Part part = rig.board.chip("a").part();
        List<String> levels = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            rig.pass(Duration.ofMillis(100));
            String level = level(rig);
            if (levels.isEmpty() || !levels.get(levels.size() - 1).equals(level)) {
                levels.add(level);
            }
            if (i < 19) {
                disturb(rig, wires, part, random);
            }
        }

        String report = replay(rig, WIRINGS.get(wiring) + " hold=50ms rows=1000");

        assertThat(rows(report, "level")).isEqualTo(levels);
        List<String> violations = rows(report, "violation");
        assertThat(violations).hasSize((int) rig.sim.probe("a").violations());
        assertThat(violations.subList(Math.max(0, violations.size() - 100), violations.size()))
                .isEqualTo(
                        rig.sim.violations("a").stream().map(Violation::message).toList());
    }

    @Test
    void aLongHistoryKeepsItsLast100000EdgesAndStillReplaysToItsLevel() throws IOException {
        Wires wires = rig.lit("a", "CAT3648 rset=3.74k", 0);
        for (int i = 0; i < 20_000; i++) {
            rig.pass(Duration.ofNanos(1_000_000 + i));
            wires.pulse(0, 1 + i % 29);
        }

        assertThat(rig.sim.probe("a").edges()).isGreaterThan(500_000);
        assertThat(rig.board.chip("a").recording().edges()).isBetween(100_000L, 120_000L);
        assertThat(replay(rig, "CAT3648 rset=3.74k")).endsWith(level(rig)).doesNotContain("undefined");
    }

    @Test
    void aDayOfPwmIsASmallFileWithTheRightDuty() throws IOException {
        rig.lit("a", "CAT3649 pwm=any pwm.frequency=200k", 16).duty(0.3);
        rig.pass(Duration.ofDays(1));

        assertThat(export(rig)).hasSizeLessThan(50_000);
        assertThat(replay(rig, "CAT3649")).endsWith("3.75 mA");
    }

    @Test
    void theExportIsPlainVcdOnTheChipsClock() throws IOException {
        rig.lit("a", "CAT3648 rset=3.74k", 1);

        assertThat(export(rig)).isEqualTo("""
                $version Dimwire $end
                $timescale 1 ns $end
                $scope module CAT3648 $end
                $var wire 1 A en $end
                $upscope $end
                $enddefinitions $end
                #0
                0A
                #31000000
                1A
                #31010000
                0A
                #31010200
                1A
                #31010400
                """);
    }

    private static void disturb(Rig rig, Wires wires, Part part, Random random) throws IOException {
        int choice = random.nextInt(10);
        if (!rig.sim.probe("a").wires().get(part.wires().get(0))) {
            wires.enable();
        } else if (choice < 2) {
            wires.shutDown();
        } else if (choice < 6 && part.pwmWire() >= 0) {
            wires.duty(random.nextInt(1, 6) / 5.0);
        } else {
            if (choice == 9) {
                rig.sim.stall("a", 1, micros(700));
            }
            wires.pulse(random.nextInt(part.groups().size()), random.nextInt(1, 20));
        }
    }

    private static String level(Rig rig) {
        Probe probe = rig.sim.probe("a");
        return new Level(probe.state(), probe.currents())
                .describe(rig.board.chip("a").part());
    }

    private static String export(Rig rig) throws IOException {
        StringWriter vcd = new StringWriter();
        VcdWriter.write(rig.board.chip("a").recording(), vcd);
        return vcd.toString();
    }

    private static String replay(Rig rig, String wiring) throws IOException {
        return Captures.replay(wiring, export(rig));
    }
}
