package com.example.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.api.units.Current.milliamps;

import java.time.Duration;
import java.util.Map;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.sim.Simulator;
import org.dimwire.embed.Dimwire;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** With RSET = 3 kΩ the CAT3648's full scale is 125 × 0.6 V / 3 kΩ = 25 mA, in 31 steps. */
class BacklightTest {
    @AutoClose
    final Dimwire dimwire = Dimwire.start();

    @Test
    void aStretchedPulseDoesNotChangeTheLevel() {
        dimwire.devices().add("backlight", Map.of("chip", "CAT3648", "transport", "sim", "rset", "3k"));
        Light light = dimwire.light("backlight");
        Simulator simulator = dimwire.service(Simulator.class);

        simulator.stall("backlight", 1, Duration.ofMillis(1));
        light.set(Brightness.parse("12mA"));

        assertThat(simulator.probe("backlight").currents()).containsExactly(milliamps(25.0 * 15 / 31));
        assertThat(light.info().recoveries()).isEqualTo(1);
    }
}
