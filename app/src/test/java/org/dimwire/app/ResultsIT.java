package org.dimwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Site;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Where results and errors go. The tests take turns on one instance, whose current folder differs from theirs. */
@Execution(ExecutionMode.SAME_THREAD)
class ResultsIT {
    private static final String BACKUP = "led:define küche chip=CAT3614 max.current=8mA transport=sim\n";

    @TempDir
    static Path folder;

    private static Site site;
    private static Child instance;

    @BeforeAll
    static void start() throws Exception {
        site = Site.in(folder);
        instance = site.start();
        instance.askAll(BACKUP + "led:on küche");
    }

    @AfterAll
    static void stop() throws IOException {
        instance.close();
    }

    private static Result piped(String script, Charset encoding) throws Exception {
        Path file = Files.writeString(folder.resolve("piped"), script, encoding);
        return Site.finish(site.command("--attach").directory(folder.toFile()).redirectInput(file.toFile()));
    }

    private static Result piped(String script) throws Exception {
        return piped(script, UTF_8);
    }

    private static String file(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @Test
    void everyResultGoesOnceToWhereTheOutputGoes() throws Exception {
        Result result = piped("""
                led:export > backup
                led:get küche > two; (led:get küche) milliamps >> two
                lb core > bundles
                each [küche küche] { led:get $it } > loop
                each [küche] { led:get $it > inner }
                led:export | grep max > found
                led:get küche | cat
                echo (led:get küche) && led:get küche &&
                    led:get küche
                """);

        assertThat(result).isEqualTo(new Result(0, "true\n" + "8.00 mA\n".repeat(4), ""));
        assertThat(file("backup")).isEqualTo(BACKUP).isEqualTo(file("found"));
        assertThat(file("two")).isEqualTo("8.00 mA\n8.0\n");
        assertThat(file("bundles")).containsOnlyOnce("Dimwire core");
        assertThat(file("loop")).isEqualTo("8.00 mA\n8.00 mA\n");
        assertThat(file("inner")).isEqualTo("8.00 mA\n");
    }

    @Test
    void aResultThatCannotBeWrittenIsAFailure() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")));

        assertThat(piped("led:export > /dev/full\n"))
                .isEqualTo(new Result(1, "", "error: the output could not be written; is the disk full?\n"));
    }

    @Test
    void filesAreLookedForInTheClientsFolderAndSourcePrintsEveryResult() throws Exception {
        Files.writeString(folder.resolve("two.gogo"), "led:get küche\necho and\n(led:get küche) name\n\n");
        Files.writeString(folder.resolve("bad.gogo"), "led:get küche\nled:get nothing\necho never\n");
        Files.writeString(folder.resolve("self.gogo"), "source self.gogo\n");

        assertThat(piped("source two.gogo\necho (source two.gogo)\ncat self.gogo\nsource two.gogo > out\n"))
                .isEqualTo(new Result(0, "8.00 mA\nand\nküche\nküche\nsource self.gogo\n", ""));
        assertThat(file("out")).isEqualTo("8.00 mA\nand\nküche\n");
        Result failed = piped("source bad.gogo\nsource self.gogo\nsource absent\n");
        assertThat(failed.out()).isEqualTo("8.00 mA\n");
        assertThat(failed.err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("error: line 1: bad.gogo: line 2: no light is named"),
                        line -> assertThat(line).endsWith("more than 16 deep"),
                        line -> assertThat(line).endsWith("absent: no such file or folder"));
    }

    @Test
    void anOpenQuoteIsReportedWithItsLineAndNothingAfterItRuns() throws Exception {
        Result result = piped("led:get küche\nled:define b chip=CAT3614 transport=sim startup='50%\necho never\n");

        assertThat(result.status()).isOne();
        assertThat(result.out()).isEqualTo("8.00 mA\n");
        assertThat(result.err())
                .hasLineCount(1)
                .startsWith("error: line 2: ")
                .contains("everything after it have not run");
    }

    @Test
    void aFailureInAPipeOrAfterAContinuedCommandHasItsLine() throws Exception {
        assertThat(piped("led:get nothing | cat\nled:get \\\n küche; led:get nothing\n")
                        .err()
                        .lines())
                .map(line -> line.substring(0, line.indexOf(": no light")))
                .containsExactly("error: line 1", "error: line 3");
    }

    @Test
    void aContinuedLineKeepsItsLimitAndALostLimitIsNoted() throws Exception {
        String start = "led:define küche chip=CAT3614 transport=sim";
        String keep = start + " \\\r\n  max.current=8mA\r\nled:get küche\r\n";
        assertThat(piped(keep, Charset.forName("windows-1252"))).isEqualTo(new Result(0, "8.00 mA\n", ""));

        Result lifted = piped(start + " max.current=9mA\n" + start + "\n" + start + " max.current=20mA\n" + keep);

        assertThat(lifted).isEqualTo(new Result(0, "8.00 mA\n", """
                        note: küche has a higher max.current now, 9mA; it was 8mA
                        note: küche no longer has a max.current; it was 9mA
                        """));
    }

    @Test
    void aTerminalWithoutASizeShowsThePromptAndWhatIsTyped() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")) && Files.exists(Path.of("/proc/self")));
        ProcessBuilder attach = site.command("--attach");
        String words = attach.command().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
        attach.command("script", "-qec", "stty cols 0 rows 0; " + words + "; stty size", "/dev/null");
        attach.environment().putAll(Map.of("TERM", "vt220", "SHELL", "/bin/sh"));

        try (Child shell = new Child(attach)) {
            shell.skipPast("dimwire> ");
            shell.type("echo typed").skipPast("echo typed");
            assertThat(shell.type("\rexit\r").await().out())
                    .doesNotContain("....")
                    .endsWith("0 0\n");
        }
    }
}
