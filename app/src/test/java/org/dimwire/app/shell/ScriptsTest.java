package org.dimwire.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptsTest {
    @Test
    void aScriptSplitsOnlyBetweenCommands() {
        assertThat(Scripts.split("a 'x;y'; b {c; d} | e\n\nf && g;; h > file"))
                .map(String::strip)
                .containsExactly("a 'x;y'", "b {c; d} | e", "f && g", "h > file");
    }

    @Test
    void aCommandKeepsItsOpeningBracket() {
        assertThat(Scripts.split("(a) b; [1 2]; {c}")).map(String::strip).containsExactly("(a) b", "[1 2]", "{c}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"each [1] { | true", "echo \"a | true", "led:set a 50% | false", "a ) | false"})
    void onlyAnOpenQuoteOrBracketWaitsForMore(String script, boolean unfinished) {
        assertThat(Scripts.isUnfinished(script)).isEqualTo(unfinished);
    }
}
