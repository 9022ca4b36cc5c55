package org.dimwire.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.dimwire.api.Brightness;
import org.dimwire.api.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternWordsTest {
    private static List<String> words(String line) {
        return line.isEmpty() ? List.of() : List.of(line.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "'',500,500,-1",
        "3,500,500,3",
        "100ms,100,100,-1",
        "100ms 2s,100,2000,-1",
        "100ms 5,100,100,5",
        "1s 2s repeat=4,1000,2000,4"
    })
    void aBlinkTakesTimesAndACount(String line, int on, int off, int count) {
        assertThat(PatternWords.blink(words(line)))
                .isEqualTo(Pattern.blink(Duration.ofMillis(on), Duration.ofMillis(off))
                        .times(count));
    }

    @Test
    void pairsMayComeAsWordsOrAsOneQuotedWord() {
        Pattern expected = new Pattern(
                "pattern",
                List.of(
                        new Pattern.Step(Brightness.OFF, Duration.ofSeconds(1)),
                        new Pattern.Step(Brightness.parse("5mA"), Duration.ZERO)),
                3);
        assertThat(PatternWords.pattern(words("off 1s 5mA 0 3"))).isEqualTo(expected);
        assertThat(PatternWords.pattern(List.of("off 1s  5mA 0", "repeat=3"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "hartbeat,is not a pattern",
        "hartbeat 3,is not a pattern",
        "0 500 100 500,is not a time such as 500ms",
        "breathe 0,whole number from 1",
        "50 0,10 ms to 24 hours"
    })
    void saysWhatIsWrong(String line, String message) {
        assertThatThrownBy(() -> PatternWords.pattern(words(line))).hasMessageContaining(message);
    }
}
