package org.dimwire.api.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.api.units.Resistance.ohms;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @Test
    void aPinIsTheSameAsTextOrAsAnyNumber() {
        for (Object pin :
                List.of("17", "17 ", 17, 17L, 17.0, "\"17\"", "'17' # header pin 11", "17 ; note", "17#note", "“17”")) {
            assertThat(Settings.of(Map.of("pin", pin)).integer("pin", 0, 53))
                    .as("%s", pin)
                    .isEqualTo(17);
        }
    }

    @Test
    void aLineNameKeepsItsHash() {
        assertThat(Settings.of(Map.of("pin", "RESET# # active low")).find("pin"))
                .contains("RESET#");
    }

    @Test
    void undoesAHostThatReadUtf8AsLatin1() {
        UnaryOperator<String> misread =
                text -> new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        Settings settings = Settings.of(Map.of(misread.apply("\uFEFFRSET"), misread.apply("3.74 kΩ")));
        assertThat(settings.resistance("rset", ohms(1e3), ohms(1e5))).isEqualTo(ohms(3740));
    }

    @Test
    void aMissingKiloIsPointedOut() {
        assertThatThrownBy(() -> Settings.of(Map.of("rset", "3.74")).resistance("rset", ohms(1e3), ohms(1e5)))
                .hasMessage("rset: '3.74' is outside 1 kΩ to 100 kΩ; did you mean 3.74k?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20mA            | 20000000
            20 MA  # ISET   | 20000000
            0.02 A          | 20000000
            12,5 mA         | 12500000
            700 µA          | 700000
            0.7mA           | 700000
            33.3mA          | 33300000
            """)
    void readsACurrentUpToBothBounds(String text, long nanoamps) {
        assertThat(iset(text)).isEqualTo(new Current(nanoamps));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            20        | iset: '20' is not a current such as 12mA
            20V       | iset: '20V' is not a current such as 12mA
            33.31mA   | iset: '33.31mA' is outside 0.70 mA to 33.30 mA
            -5mA      | iset: '-5mA' is outside 0.70 mA to 33.30 mA
            0         | iset: '0' is outside 0.70 mA to 33.30 mA
            1e99A     | iset: '1e99A' is outside 0.70 mA to 33.30 mA
            ""        | iset is missing: give a value from 0.70 mA to 33.30 mA
            """)
    void aWrongCurrentIsRefusedWithWhatIsAllowed(String text, String message) {
        assertThatThrownBy(() -> iset(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage(message);
    }

    @ParameterizedTest
    @CsvSource({"yes,true", "'True ',true", "1,true", "OFF,false", "'',false"})
    void readsFlags(String text, boolean value) {
        assertThat(Settings.of(Map.of("wrap", text)).flag("wrap")).isEqualTo(value);
    }

    @Test
    void aFlagThatIsNeitherIsRefused() {
        assertThatThrownBy(() -> Settings.of(Map.of("wrap", "ture")).flag("wrap"))
                .hasMessage("wrap: 'ture' is not false or true");
    }

    private static Current iset(String text) {
        return Settings.of(Map.of("iset", text)).current("iset", milliamps(0.7), milliamps(33.3));
    }
}
