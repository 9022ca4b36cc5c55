package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.app.fixture.Site.eventually;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Jars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndingIT extends OnSite {
    private void fitRecordedLight() throws IOException {
        site.put("recorder.jar", Jars.recorder());
        site.device("light", "chip = CAT3614\ntransport = recorder\nstartup = 30mA\n");
    }

    private void assertLitThenLow() throws IOException {
        assertThat(site.wire()).containsSubsequence("high", "2 pulses").endsWith("low", "released");
    }

    @Test
    void aScriptStopsAtItsFirstFailureAndTheLineIsLow() throws Exception {
        fitRecordedLight();

        Result result = site.run("led:get light; led:set light 50%; led:get light");

        assertThat(result)
                .isEqualTo(
                        new Result(1, "30.00 mA\n", "error: the shell takes % only in single quotes: write '50%'\n"));
        assertLitThenLow();
    }

    @ParameterizedTest
    @CsvSource({"exit 7, 7", "felix:stop 0, 0"})
    void theLineIsLowAfterACommandEndsTheShell(String command, int status) throws Exception {
        fitRecordedLight();
        try (Child shell = site.start()) {
            assertThat(shell.type(command + "\n").await()).isEqualTo(new Result(status, "", ""));
        }
        assertLitThenLow();
    }

    @Test
    void theLineIsLowAfterCtrlDAtATerminalAndHistoryIsKept() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")) && Files.isDirectory(Path.of("/proc")));
        fitRecordedLight();
        String dimwire = site.command("--config", site.config()).command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        ProcessBuilder terminal = new ProcessBuilder("script", "-qec", "stty cols 80 rows 24; " + dimwire, "/dev/null");
        terminal.environment().putAll(Map.of("TERM", "xterm", "SHELL", "/bin/sh"));
        try (Child shell = new Child(terminal)) {
            assertThat(shell.readLine()).contains("Dimwire");
            assertThat(shell.readLine()).contains("led:set light 50");
            shell.skipPast("dimwire> ");
            shell.type("led:get li\t\r").skipPast("30.00 mA");
            shell.skipPast("dimwire> ");
            shell.type("led:pattern light b\t").skipPast("reathe");
            shell.type("r\t; led:configure light max.c\t9mA; led:set light 100\r")
                    .skipPast("9.00 mA");
            shell.skipPast("dimwire> ");

            assertThat(shell.type("\u0004").await().status()).isZero();
        }
        assertLitThenLow();
        assertThat(site.data().resolve("shell-history"))
                .content()
                .contains("led:get light", "light breathe ;", "max.current=9mA");
    }

    @Test
    void aServiceKeepsTheStatusThatABundleExitsWith() throws Exception {
        fitRecordedLight();
        try (Child service = new Child(site.command("--config", site.config(), "--serve"))) {
            eventually(() -> assertThat(site.wire()).endsWith("2 pulses"));
            site.attach("(($.context bundle) loadClass java.lang.System) exit 1");

            assertThat(service.await().status()).isOne();
        }
        assertLitThenLow();
    }

    @Test
    void aServiceWithItsInputClosedStaysUpUntilSigterm() throws Exception {
        fitRecordedLight();
        ProcessBuilder command = site.command("--config", site.config(), "--serve");
        command.command().addAll(0, List.of("sh", "-c", "exec \"$@\" <&-", "sh"));
        try (Child service = new Child(command)) {
            eventually(() -> assertThat(site.wire()).endsWith("2 pulses"));
            assertThat(site.attach("led:get light; exit")).isEqualTo(new Result(0, "30.00 mA\n", ""));
            assertThat(site.wire()).endsWith("2 pulses");

            assertThat(service.terminate()).isEqualTo(new Result(0, "", ""));
        }
        assertLitThenLow();
    }
}
