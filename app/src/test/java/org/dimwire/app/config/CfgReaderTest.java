package org.dimwire.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import org.dimwire.app.base.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CfgReaderTest {
    private static Map<String, String> read(String text, Charset charset) throws IOException {
        return CfgReader.read(new ByteArrayInputStream(text.getBytes(charset)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chip=CAT3648\npin=17",
                "\uFEFFchip = CAT3648\r\npin = 17\r\n\u001a",
                "chip: CAT3648\rpin:\t17\r",
                "  chip CAT3648  \n\n\u00a0pin\u00a0=\u00a017\u00a0",
                "# a\n; b\n! c\n// d\n[light] # e\nchip = CAT3648\n\"pin\" ＝ 17",
                "chip = CAT3648\npin = 17\nPIN = 17"
            })
    void waysOfTypingGiveTheSameSettings(String text) throws IOException {
        assertThat(read(text, UTF_8)).isEqualTo(Map.of("chip", "CAT3648", "pin", "17"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void aValueIsKeptWholeInEveryEncoding(String encoding) throws IOException {
        String value = "'é # ${x} \\t=:\\";
        assertThat(read("password = " + value + "\nurl = tcp://a:1", Charset.forName(encoding)))
                .isEqualTo(Map.of("password", value, "url", "tcp://a:1"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a = 1/secret | line 2 is not key = value",
                "= secret | line 1 is not key = value",
                "a = 1/b = 2/A = secret | line 1 and again on line 3",
                "[a]/b = secret/[c] | line 3 starts a second section"
            })
    void aRefusalNamesTheLineAndNeverShowsIt(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), UTF_8))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void theLimitIsSixtyFourKibibytes() throws IOException {
        assertThat(read("#".repeat(65_536), UTF_8)).isEmpty();
        assertThatThrownBy(() -> read("#".repeat(65_537), UTF_8)).hasMessageContaining("64 KiB");
    }

    @ParameterizedTest
    @CsvSource({
        "org.dimwire.device-back-light.cfg, org.dimwire.device~back-light",
        "Org.Dimwire.Device~Hall.CFG, org.dimwire.device~Hall",
        "com.Example.cfg, com.Example"
    })
    void aFileNameGivesThePid(String file, String pid) {
        assertThat(Pid.ofFile(file).orElseThrow()).hasToString(pid);
    }
}
