package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dimwire.api.sim.Fault;
import org.dimwire.api.sim.Waveform;
import org.dimwire.api.sim.Waveform.Moment;
import org.dimwire.api.transport.Wires;
import org.junit.jupiter.api.Test;

class WaveformTest {
    private final Rig rig = new Rig();

    @Test
    void aStallShowsAsALongLowWithItsViolation() throws IOException {
        Wires wires = rig.lit("a", "CAT3649", 0);
        rig.sim.stall("a", 2, micros(400));
        wires.pulse(0, 2);
        rig.pass(Duration.ofMillis(5));

        Waveform waveform = rig.sim.waveform("a", 200);

        assertThat(waveform.wires()).containsExactly("adim");
        assertThat(edges(waveform))
                .extracting(moment -> moment.time().toNanos() + " " + moment.levels() + " " + moment.leds())
                .containsExactly(
                        "31000000 [1.0] [25.00 mA]",
                        "31010000 [0.0] [25.00 mA]",
                        "31010200 [1.0] [24.22 mA]",
                        "31010400 [0.0] [24.22 mA]",
                        "31410600 [1.0] [23.44 mA]");
        assertThat(edges(waveform)).extracting(Moment::countLost).containsExactly(false, false, false, false, true);
        assertThat(waveform.violations()).hasSize(1).isEqualTo(rig.sim.violations("a"));
        assertThat(waveform.end()).isBetween(micros(36_410), micros(36_430));
    }

    @Test
    void onlyTheLatestEdgesAreGivenHoweverManyThereHaveBeen() throws IOException {
        Wires wires = rig.lit("a", "CAT3649", 4000);
        for (int train = 1; train <= 8; train++) {
            wires.pulse(0, 32);
            Waveform waveform = rig.sim.waveform("a", 500);

            assertThat(edges(waveform)).hasSize(500);
            assertThat(edges(waveform).get(499).leds()).hasToString("[25.00 mA]");
        }
        assertThatThrownBy(() -> rig.sim.waveform("a", 501)).hasMessage("a: a waveform has 1 to 500 edges, not 501");
        assertThatThrownBy(() -> rig.sim.waveform("a", 0)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aModulatedWireHasItsDuty() throws IOException {
        rig.lit("a", "CAT3649 pwm=any", 16).duty(0.4);

        assertThat(rig.sim.waveform("a", 1).moments())
                .extracting(moment -> moment.levels() + " " + moment.leds())
                .containsExactly("[1.0, 1.0] [12.50 mA]", "[1.0, 0.4] [5.00 mA]");
    }

    @Test
    void thePresentFaultsAreListed() throws IOException {
        rig.open("a", "CAT3649");
        Fault open = new Fault(Fault.Kind.OPEN_LED, 2);
        Fault hot = new Fault(Fault.Kind.THERMAL);
        rig.sim.inject("a", open);
        rig.sim.inject("a", hot);
        rig.sim.slowDown("a", micros(150));

        assertThat(rig.sim.faults("a")).containsExactly(open, hot);
        assertThat(rig.sim.slowness("a")).isEqualTo(micros(150));
        rig.sim.clear("a", open);
        assertThat(rig.sim.faults("a")).containsExactly(hot);
    }

    private static List<Moment> edges(Waveform waveform) {
        List<Moment> moments = waveform.moments();
        List<Moment> edges = new ArrayList<>();
        for (int i = 1; i < moments.size(); i++) {
            if (!moments.get(i).levels().equals(moments.get(i - 1).levels())) {
                edges.add(moments.get(i));
            }
        }
        return edges;
    }
}
