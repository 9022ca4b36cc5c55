package org.dimwire.app.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Site;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Writes a backup in random ways, cuts it at a random place, and runs it by every route: as the text of -c, on a pipe,
 * at the prompt and with source. All routes must define exactly the devices whose commands are whole.
 */
@Execution(ExecutionMode.SAME_THREAD)
class RoutesIT {
    /** As led:export prints them. Any shorter part of such a line lacks a valid transport, and so must be refused. */
    private static final List<String> BACKUP = List.of(
            "led:define a chip=CAT3614 max.current=8mA startup='50%' transport=sim",
            "led:define b chip=CAT3648 max.current=18mA rset=3.74k serial.note='it'\\''s a;b \\' transport=sim",
            "led:define küche chip=CAT3649 curve=perceptual transport=sim");

    private static final List<String> BETWEEN_WORDS = List.of(" ", " ", "  ", " \\\n", " \\\n    ", " \\  \n  ");
    private static final List<String> BETWEEN_COMMANDS =
            List.of("\n", "\n\n", " # don't \\\n", "\n# \"{\n", ";\n", "\n  // 50%\n");
    private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");

    @TempDir
    static Path folder;

    private static Site site;
    private static Child instance;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    /** A script, with the lines of the backup that it holds whole, and whether it ends within a further line. */
    private record Script(String text, List<String> whole, boolean cutInACommand) {}

    private interface Route {
        void run(Session session, String text) throws IOException;
    }

    @BeforeAll
    static void start() throws Exception {
        site = Site.in(folder);
        instance = site.start();
        instance.askAll("lb");
    }

    @AfterAll
    static void stop() throws IOException {
        instance.close();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("scripts", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyRouteRunsTheWholeCommandsAndNoOther(int seed) throws Exception {
        Script script = script(new Random(seed * 7919L));
        Map<String, Route> routes = Map.of(
                "-c", ScriptReader::runText,
                "pipe",
                        (session, text) ->
                                ScriptReader.runPipe(session, new ByteArrayInputStream(text.getBytes(UTF_8))),
                "source", RoutesIT::source,
                "prompt", RoutesIT::type);

        try (Session session = RemoteSession.connect(
                List.of(site.data()), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8))) {
            for (Map.Entry<String, Route> route : routes.entrySet()) {
                err.reset();
                route.getValue().run(session, script.text());
                String errors = err.toString(UTF_8);
                out.reset();
                ScriptReader.runText(session, "led:export; each ((led:export) items) { led:remove ($it name) }");

                String what = route.getKey() + " of\n" + script.text() + "\n" + errors;
                assertThat(out.toString(UTF_8).lines()).as(what).containsExactlyElementsOf(script.whole());
                // At the prompt, Ctrl-D in an unfinished command ends the shell without a word.
                if (!route.getKey().equals("prompt")) {
                    assertThat(errors.startsWith("error: ")).as(what).isEqualTo(script.cutInACommand());
                }
            }
        }
    }

    private static Script script(Random random) {
        String end = pick(random, LINE_ENDS);
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "" : "# Lights" + end);
        List<int[]> spans = new ArrayList<>();
        for (String command : BACKUP) {
            int start = text.length();
            // The words are split only in front of a key, and so never within quotes.
            for (String word : command.split(" (?=[a-z.]+=)", -1)) {
                text.append(
                                text.length() == start
                                        ? ""
                                        : pick(random, BETWEEN_WORDS).replace("\n", end))
                        .append(word);
            }
            spans.add(new int[] {start, text.length()});
            text.append(pick(random, BETWEEN_COMMANDS).replace("\n", end));
        }
        int chosen = random.nextInt(4) == 0 ? text.length() : random.nextInt(text.length());
        // Half of the comment sign // would be a command of its own.
        int cut = text.substring(0, chosen).endsWith(" /") ? chosen + 1 : chosen;
        int whole = (int) spans.stream().filter(span -> span[1] <= cut).count();
        return new Script(
                text.substring(0, cut), BACKUP.subList(0, whole), whole < spans.size() && spans.get(whole)[0] < cut);
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static void source(Session session, String text) throws IOException {
        ScriptReader.runText(session, "source '" + Files.writeString(folder.resolve("my lights.gogo"), text) + "'");
    }

    /** A person ends each line with the Enter key, whatever line ends the text has. */
    private static void type(Session session, String text) throws IOException {
        String typed = text.replaceAll("\r\n?", "\n").stripTrailing() + "\n";
        InputStream keys = new ByteArrayInputStream(typed.getBytes(UTF_8));
        try (Terminal terminal = new DumbTerminal("test", "dumb", keys, OutputStream.nullOutputStream(), UTF_8)) {
            new Prompt(session, terminal, null).runUntilExit();
        }
    }
}
