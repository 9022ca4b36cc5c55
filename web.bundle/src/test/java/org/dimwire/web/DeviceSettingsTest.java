package org.dimwire.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.dimwire.api.SettingException;
import org.dimwire.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceSettingsTest {
    private final DeviceSettings settings =
            new DeviceSettings(List.of("chip", "pin", "wrap", "rset", "pwm", "curve", "gpio.chip", "port"));

    @Test
    void valuesBecomeTextAndNullRemovesAKey() {
        String json = "{\"Pin\":17,\"wrap\":true,\"rset\":\" 3,74 kΩ\",\"pwm\":\"fe20c000.pwm/0\",\"curve\":null}";
        assertThat(settings.validate(Json.readObject(json)))
                .isEqualTo(
                        Map.of("pin", "17", "wrap", "true", "rset", "3,74 kΩ", "pwm", "fe20c000.pwm/0", "curve", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"port":"ttyUSB0"}                      | port names a file
            {" 'PORT' # a":"ttyUSB0"}               | port names a file
            {"gpio.chip":"/tmp/a"}                  | has a slash
            {"pin":"..\\\\a"}                       | has a slash
            {"pwm":"../../a/0"}                     | has a slash
            {"rset":"$[secret:a]"}                  | has a slash, a $
            {"rset":"3k\\nport=a"}                  | a control character
            {"felix.fileinstall.filename":"file:a"} | is not a key that can be set here
            {"spi.device":"a"}                      | other bundles' keys
            {"rest":"3k"}                           | did you mean rset?
            {"pin":["/a"]}                          | pin: give text
            {"pin":1,"PIN":2}                       | pin is given twice
            """)
    void whatCouldNameAFileIsRefused(String json, String reason) {
        assertThatThrownBy(() -> settings.validate(Json.readObject(json)))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void otherBundlesKeysAreNotShown() {
        assertThat(settings.visible("a", Map.of("chip", "X", "cloud.password", "p", "port", "/dev/a")))
                .isEqualTo(Map.of("name", "a", "chip", "X"));
    }
}
