package org.dimwire.gpio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A rehearsal is held once for each class of output, so each test has a class of its own. */
class RehearsalTest {
    @Test
    void aSingleWireStaysLowAndThenPulsesForReal() throws IOException {
        Recorder enable = new Recorder() {};
        GpioWires wires = new GpioWires(Rig.ONE_WIRE, List.of(enable.claim()), null);

        wires.rehearse();
        assertThat(enable.levels).containsOnly(0);

        enable.levels.clear();
        wires.rehearse();
        wires.pulse(0, 1);
        assertThat(enable.levels).containsExactly(0, 1);
    }

    @Test
    void aGroupsPinStaysHigh() throws IOException {
        Recorder enable = new Recorder() {};
        Recorder main = new Recorder();

        new GpioWires(Rig.THREE_WIRES, List.of(enable.claim(), main.claim(), new Recorder().claim()), null).rehearse();

        assertThat(main.levels).containsOnly(1);
        assertThat(enable.levels).isEmpty();
    }

    private static class Recorder implements Output {
        final List<Integer> levels = new ArrayList<>();

        @Override
        public void drive(int level) {
            levels.add(level);
        }

        Claim claim() {
            return new Claim(this, () -> {});
        }
    }
}
