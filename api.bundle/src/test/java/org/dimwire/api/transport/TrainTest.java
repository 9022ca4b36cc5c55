package org.dimwire.api.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.junit.jupiter.api.Test;

/** Whole trains: what is done after an overrun, and what is reported. */
class TrainTest {
    /** The CAT3649's. */
    private static final Chip CHIP = Chip.oneWire(
            6,
            Timing.low(micros(0.2), micros(100))
                    .high(micros(0.2))
                    .setup(micros(10))
                    .earliestShutdown(micros(12_500))
                    .shutdown(micros(30_000)),
            Steps.cycle(32, n -> milliamps(25.0 * (32 - n) / 32)));

    @Test
    void eachEdgeLiesBetweenTheTimesThatAreReported() throws IOException {
        Line line = new Line(edge -> 1000);
        TrainReport report = line.send(Train.enabling(5));
        assertThat(report.inTime()).isTrue();
        for (int pulse = 1; pulse <= 5; pulse++) {
            assertThat(line.edges.get(2 * pulse - 1) - report.before(pulse).toNanos())
                    .isBetween(0L, 500L);
            assertThat(report.after(pulse).toNanos() - line.edges.get(2 * pulse))
                    .isBetween(0L, 1500L);
        }
    }

    @Test
    void aStallShorterThanTheEarliestShutdownIsFollowedByTheRest() throws IOException {
        Line line = new Line(edge -> edge == 3 ? 12_000_000 : 0);
        TrainReport report = line.send(Train.enabling(20));
        assertThat(line.edges).hasSize(41);
        assertThat(List.of(report.inTime(), report.pulses(), report.restart().isPresent()))
                .containsExactly(false, 20, false);
    }

    @Test
    void aLongerStallLeavesThePinLow() throws IOException {
        Line line = new Line(edge -> edge == 3 ? 12_500_000 : 0);
        TrainReport report = line.send(Train.enabling(20));
        assertThat(line.edges).hasSize(4);
        assertThat(List.of(report.inTime(), report.pulses(), report.restart().isPresent()))
                .containsExactly(false, 1, false);
    }

    @Test
    void aLongStallThatIsSeenOnlyAfterTheRiseMayHaveRestartedTheChip() throws IOException {
        Line line = new Line(edge -> edge == 4 ? 20_000_000 : 0);
        TrainReport report = line.send(Train.enabling(20));
        assertThat(report.restart()).contains(report.before(2));
        assertThat(line.edges).hasSize(41);
        assertThat(line.edges.get(5) - line.edges.get(4)).as("the setup time").isGreaterThan(20_010_000);
    }

    @Test
    void aLineThatIsSlowThroughoutIsGivenUpWithinTheEarliestShutdown() throws IOException {
        Line line = new Line(edge -> edge % 2 * 5_000_000);
        TrainReport report = line.send(Train.enabling(20));
        assertThat(report.pulses()).isEqualTo(2);
        assertThat(report.duration()).isLessThan(Duration.ofMillis(16));
    }

    @Test
    void aSubclassWithALoopOfItsOwnIsTimedAsAWhole() throws IOException {
        Line line = new Line(edge -> 0) {
            @Override
            public boolean pulse(int group, int count) {
                return after(7000) < 0;
            }
        };
        TrainReport report = line.send(Train.of(3));
        assertThat(report.restart()).contains(Duration.ZERO);
        assertThat(report.after(1)).isEqualTo(micros(7));
    }

    /** Edge 0 is the enable. The host stalls after each edge for as long as the function says. */
    private static class Line extends TimedWires {
        final List<Long> edges = new ArrayList<>();
        private final IntToLongFunction stallAfter;
        private long clock;

        Line(IntToLongFunction stallAfter) {
            super(CHIP);
            this.stallAfter = stallAfter;
        }

        @Override
        protected void write(int pin, boolean high) {
            edges.add(clock);
            clock += stallAfter.applyAsLong(edges.size() - 1);
        }

        @Override
        protected long after(long nanos) {
            clock += nanos;
            return clock;
        }

        @Override
        public void close() {}
    }
}
