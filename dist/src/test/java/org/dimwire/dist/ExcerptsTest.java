package org.dimwire.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page's Java is an excerpt from the example that the page last linked to. */
class ExcerptsTest {
    private static final Pattern LINK = Pattern.compile("]\\((\\.\\./examples/[^)]+\\.java)\\)");
    private static final Pattern CODE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"embedding.md", "drivers.md"})
    void theCodeOnAPageIsThatOfTheExamples(String name) throws IOException {
        Path page = Path.of("../docs", name);
        String text = Files.readString(page);
        List<MatchResult> blocks = CODE.matcher(text).results().toList();

        assertThat(blocks).isNotEmpty();
        for (MatchResult block : blocks) {
            MatchResult link = LINK.matcher(text.substring(0, block.start()))
                    .results()
                    .reduce((earlier, later) -> later)
                    .orElseThrow(() -> new AssertionError("no link to an example before " + block.group()));
            assertThat(unindented(Files.readString(page.resolveSibling(link.group(1)))))
                    .as("%s, as %s quotes it", link.group(1), name)
                    .contains(unindented(block.group(1)));
        }
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }
}
