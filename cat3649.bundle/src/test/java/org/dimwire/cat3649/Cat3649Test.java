package org.dimwire.cat3649;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.api.units.Current.milliamps;

import java.util.Map;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Cat3649Test {
    private static final int[] TABLE_6_IN_TENTHS = {
        250, 242, 234, 226, 218, 210, 202, 194, 186, 178, 170, 162, 153, 146, 138, 130, 123, 115, 107, 99, 91, 83, 75,
        67, 59, 51, 43, 36, 27, 20, 12, 4
    };

    private final Steps steps = describe(Map.of()).groups().get(0).steps();

    private static Chip describe(Map<String, ?> settings) {
        return new Cat3649().describe(Settings.of(settings));
    }

    @ParameterizedTest
    @CsvSource({"0,25", "1,24.21875", "16,12.5", "31,0.78125", "32,25"})
    void followsEquation1(int pulses, double expected) {
        assertThat(steps.currents().get(pulses % steps.currents().size())).isEqualTo(milliamps(expected));
    }

    @Test
    void showsTable6AsTypicalAndNeverReportsLess() {
        for (int n = 0; n < 32; n++) {
            double table = TABLE_6_IN_TENTHS[n] / 10.0;
            assertThat(steps.typical().get(n)).isEqualTo(milliamps(table));
            assertThat(steps.currents().get(n).toMilliamps()).isBetween(table, table + 0.43);
        }
    }

    @ParameterizedTest
    @CsvSource({"100Hz,0.01", "100kHz,0.01", "200kHz,0.02"})
    void theLowestDutyIsOnePercentAndAHundredNanoseconds(String frequency, double duty) {
        Chip chip = describe(Map.of("pwm", "pwmchip0/1", "pwm.frequency", frequency));
        assertThat(chip.pwm().orElseThrow().minDuty()).isCloseTo(duty, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"50Hz", "201kHz"})
    void refusesAFrequencyThatCouldShutItDownOrIsTooHigh(String frequency) {
        assertThatThrownBy(() -> describe(Map.of("pwm", "pwmchip0/1", "pwm.frequency", frequency)))
                .hasMessageEndingWith("is outside 100 Hz to 200 kHz");
    }
}
