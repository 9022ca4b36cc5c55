package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource({
        "CAT3648HV3-GT2,CAT3648",
        "cat3643hl1-t2,CAT3643",
        "CAT3643HV3–T2,CAT3643",
        "cat 3614,CAT3614",
        "CAT3649HV3,CAT3649",
        "CAT4004AHU2-GT3,CAT4004AHU2GT3"
    })
    void findsThePartNumberInAnOrderingCode(String code, String part) {
        assertThat(Text.partNumber(code)).isEqualTo(part);
    }

    @Test
    void suggestsOnlyWhatIsClose() {
        List<String> keys = List.of("rset", "port", "leds", "transport");
        assertThat(Text.nearest("rest", keys)).contains("rset");
        assertThat(Text.nearest("Transprot", keys)).contains("transport");
        assertThat(Text.nearest("colour", keys)).isEmpty();
        assertThat(Text.nearest("cat3684", List.of("cat3614", "cat3648"))).contains("cat3648");
    }

    @Test
    void quotesCannotSteerATerminalOrFloodIt() {
        assertThat(Text.quote("a\u001b[2J\nb")).isEqualTo("'a?[2J?b'");
        assertThat(Text.quote("x".repeat(10_000))).hasSizeLessThan(100);
    }
}
