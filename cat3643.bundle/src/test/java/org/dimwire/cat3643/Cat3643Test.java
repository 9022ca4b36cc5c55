package org.dimwire.cat3643;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.units.Current.milliamps;

import java.util.List;
import java.util.Map;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Cat3643Test {
    @ParameterizedTest
    @CsvSource({"0,132", "1,66", "2,33", "3,16.5", "4,8.25", "5,4.125", "6,132"})
    void followsTheGainsOfTable1(int pulses, double gain) {
        // 6 kΩ draws 0.1 mA from the 0.6 V on RSET.
        List<Current> currents = new Cat3643()
                .describe(Settings.of(Map.of("rset", "6k")))
                .groups()
                .get(0)
                .steps()
                .currents();
        assertThat(currents.get(pulses % currents.size())).isEqualTo(milliamps(gain * 0.1));
    }

    @Test
    void needsItsResistor() {
        assertThatThrownBy(() -> new Cat3643().describe(Settings.of(Map.of())))
                .hasMessageStartingWith("rset is missing");
    }
}
