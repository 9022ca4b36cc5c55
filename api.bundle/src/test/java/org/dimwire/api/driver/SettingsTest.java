package org.dimwire.api.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.units.Resistance.ohms;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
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
    @CsvSource({"yes,true", "'True ',true", "1,true", "OFF,false", "'',false"})
    void readsFlags(String text, boolean value) {
        assertThat(Settings.of(Map.of("wrap", text)).flag("wrap")).isEqualTo(value);
    }

    @Test
    void aFlagThatIsNeitherIsRefused() {
        assertThatThrownBy(() -> Settings.of(Map.of("wrap", "ture")).flag("wrap"))
                .hasMessage("wrap: 'ture' is not false or true");
    }
}
