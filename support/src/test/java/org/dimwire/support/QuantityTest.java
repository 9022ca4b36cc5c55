package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "3740",
                "3.74k",
                "3k74",
                "3K74",
                "3.74 kΩ",
                "3.74 k\u2126",
                "3,74k",
                "3.74 KOhms",
                "3 740",
                "3740R",
                "3.74e3",
                "3.74\u00a0k"
            })
    void readsAResistanceHoweverItIsSpelt(String text) {
        assertThat(Quantity.RESISTANCE.parse(text)).isEqualTo(3740);
    }

    @ParameterizedTest
    @CsvSource({"12mA,0.012", "12 MA,0.012", "500µA,0.0005", "500uA,0.0005", "0.012A,0.012", "'0,125mA',0.000125", "0,0"
    })
    void readsCurrents(String text, double amperes) {
        assertThat(Quantity.CURRENT.parse(text)).isEqualTo(amperes);
    }

    @Test
    void aCommaBeforeThreeDigitsIsAmbiguous() {
        assertThatThrownBy(() -> Quantity.RESISTANCE.parse("3,740"))
                .hasMessage("'3,740' is ambiguous: write 3740 or 3.740");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "1e999", "0x10", "12", "12mV", "1.2.3mA", "12mA 5"})
    void saysWhatItExpected(String text) {
        assertThatThrownBy(() -> Quantity.CURRENT.parse(text)).hasMessageEndingWith("is not a current such as 12mA");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4294967297", "-1", "7", "1.5", "three"})
    void wholeNumbersAreNeverNarrowed(String text) {
        assertThatThrownBy(() -> Quantity.whole(text, 1, 6)).hasMessageEndingWith("whole number from 1 to 6");
    }

    @ParameterizedTest
    @CsvSource({"200ms,200", "1.5s,1500", "'1,5 s',1500", "2min,120000", "0,0"})
    void readsTimes(String text, long millis) {
        assertThat(Quantity.duration(text)).isEqualTo(Duration.ofMillis(millis));
    }

    @ParameterizedTest
    @CsvSource({"3740,3.74 kΩ", "999.96,1 kΩ", "0.0001,100 µΩ", "0,0 Ω", "47e-9,47 nΩ"})
    void printsWithAPrefix(double value, String text) {
        assertThat(Quantity.format(value, "Ω")).isEqualTo(text);
    }
}
