package org.dimwire.cat3614;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import java.util.Map;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Cat3614Test {
    private final Chip chip = new Cat3614().describe(Settings.of(Map.of()));

    @ParameterizedTest
    @CsvSource({"0,0", "1,31", "2,30", "31,1", "32,0", "33,31"})
    void startsDarkThenStepsDownFrom31Milliamps(int pulses, int expected) {
        Steps steps = chip.groups().get(0).steps();
        assertThat(steps.wraps()).isTrue();
        assertThat(steps.currents().get(pulses % steps.currents().size())).isEqualTo(milliamps(expected));
    }

    @Test
    void keepsTheTimingOfTable4() {
        assertThat(chip.timing())
                .isEqualTo(new Timing(micros(10), micros(0.3), micros(200), micros(0.3), micros(1), micros(1500)));
        assertThat(chip.countsOn()).isEqualTo(Chip.Edge.FALLING);
    }
}
