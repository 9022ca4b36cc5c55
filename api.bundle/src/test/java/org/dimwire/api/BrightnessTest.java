package org.dimwire.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.units.Current.milliamps;

import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrightnessTest {
    @Test
    void readsEachForm() {
        assertThat(Brightness.parse("12mA")).isEqualTo(Brightness.of(milliamps(12)));
        assertThat(Brightness.parse("12,5 MA")).isEqualTo(Brightness.of(milliamps(12.5)));
        assertThat(Brightness.parse("50")).isEqualTo(Brightness.percent(50));
        assertThat(Brightness.parse("50 %")).isEqualTo(Brightness.percent(50));
        assertThat(Brightness.parse("ON")).isEqualTo(Brightness.ON);
        assertThat(Brightness.parse(" Off")).isEqualTo(Brightness.OFF);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "-5", "101", "4294967297", "-1mA", "bright", ""})
    void refusesTheRestWithWhatIsAllowed(String text) {
        assertThatThrownBy(() -> Brightness.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("'" + text
                        + "' is not a brightness: give 0 to 100 (percent), a current such as 12mA, on or off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"on", "off", "100%", "0%", "33.125%", "0.000001mA", "12.345mA", "20mA"})
    void printsWhatItReads(String text) {
        assertThat(Brightness.parse(text)).hasToString(text);
    }

    @Test
    void aTinyCurrentIsNotRoundedToOff() {
        assertThat(Brightness.parse("0.00000001mA")).isEqualTo(Brightness.of(new Current(1)));
    }
}
