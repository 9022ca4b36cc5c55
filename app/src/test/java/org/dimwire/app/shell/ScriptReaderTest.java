package org.dimwire.app.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptReaderTest {
    private static List<Piece> pieces(Lines lines) throws IOException {
        ScriptReader reader = new ScriptReader(lines);
        List<Piece> pieces = new ArrayList<>();
        for (Optional<Piece> piece = reader.next(); piece.isPresent(); piece = reader.next()) {
            pieces.add(piece.get());
        }
        return pieces;
    }

    private static List<Piece> pieces(String script, String encoding) throws IOException {
        return pieces(Lines.of(new ByteArrayInputStream(script.getBytes(encoding))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
    void everyKindOfLineEndGivesTheSameCommandsOnTheSameLines(String end) throws IOException {
        String file =
                String.join(end, "# My lights \\", "", "led:off \\ ", " a", "each [1] {", "led:on b", "}", "led:list");

        assertThat(pieces(file, "UTF-8"))
                .isEqualTo(pieces(Lines.of(file)))
                .containsExactly(
                        new Piece("# My lights \\\n", 1, false),
                        new Piece("\n", 2, false),
                        new Piece("led:off \\\n a\n", 3, false),
                        new Piece("each [1] {\nled:on b\n}\n", 5, false),
                        new Piece("led:list\n", 8, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void everyEncodingGivesTheSameText(String encoding) throws IOException {
        assertThat(pieces("led:on küche # 5 €\r\n", encoding)).containsExactly(Piece.of("led:on küche # 5 €\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a {",
                "a \"b",
                "a 'b\nc\n",
                "a \\",
                "a \\\n",
                "a \\\r\n  ",
                "a |\n",
                "a && # why\n",
                "a ||",
                "a >"
            })
    void aScriptThatEndsInACommandIsCutShort(String script) throws IOException {
        assertThat(pieces(Lines.of(script))).singleElement().matches(Piece::cutShort);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a 50%", "a )", "a \\\\\n", "a '\\'\n", "a \\\n\n", "a |\n\n b\n", "a &&\n b", "a &"})
    void aWholeCommandIsNot(String script) throws IOException {
        assertThat(pieces(Lines.of(script))).singleElement().matches(piece -> !piece.cutShort());
    }

    @Test
    void aPieceSplitsOnlyBetweenCommands() {
        assertThat(ScriptParser.commands("a 'x;y'; b {c; d} | e\n\nf &&\n g; (h) i"))
                .map(command -> command.line() + " " + command.text())
                .containsExactly("0 a 'x;y'", "0 b {c; d} | e", "2 f && g", "3 (h) i");
    }

    @Test
    void binaryAndEndlessInputAreRefused() {
        assertThatThrownBy(() -> pieces("abc\0", "UTF-8")).hasMessageContaining("not text");
        assertThatThrownBy(() -> pieces("a".repeat(140_000), "UTF-8")).hasMessageContaining("longer than 131072");
        assertThatThrownBy(() -> pieces("'" + ("a".repeat(999) + "\n").repeat(140), "UTF-8"))
                .hasMessageContaining("longer than 131072");
    }
}
