package org.dimwire.cat3648;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Cat3648Test {
    private static List<Current> currents(String rset) {
        return new Cat3648()
                .describe(Settings.of(Map.of("rset", rset)))
                .groups()
                .get(0)
                .steps()
                .currents();
    }

    @ParameterizedTest
    @CsvSource({"2,37.4k", "5,14.7k", "10,7.50k", "15,4.99k", "20,3.74k", "25,3.00k", "30,2.49k"})
    void fitsTheResistorsOfTable1(double milliamps, String rset) {
        assertThat(currents(rset).get(0).toMilliamps()).isCloseTo(milliamps, within(milliamps * 0.021));
    }

    @Test
    void followsThePercentagesOfTable2() {
        List<Current> currents = currents("3k");
        assertThat(IntStream.rangeClosed(0, 32).map(n ->
                        (int) Math.round(currents.get(n % currents.size()).toMilliamps() * 100 / 25)))
                .containsExactly(
                        100, 97, 94, 90, 87, 84, 81, 77, 74, 71, 68, 65, 61, 58, 55, 52, 48, 45, 42, 39, 35, 32, 29, 26,
                        23, 19, 16, 13, 10, 6, 3, 0, 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.74", "374", "3.74M", "0", "-3740"})
    void refusesWhatIsPlainlyASlip(String rset) {
        assertThatThrownBy(() -> currents(rset))
                .hasMessageStartingWith("rset: '" + rset + "' is outside 1 kΩ to 200 kΩ");
    }
}
