package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Installation;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.folders.Disk;
import org.junit.jupiter.api.Test;

class CommandLineIT extends OnSite {
    @Test
    void theDemoBoardRunsAScriptAndPrintsEachResultEvenInALocaleWithOtherDigits() throws Exception {
        String script = "led:set cat3648 50; sim:probe cat3648; led:set cat3616.sub 7mA; led:list; help led:set";

        Result result = Site.finish(site.commandWith("-Duser.language=ar -Duser.country=EG", "-c", script));

        assertThat(result.err()).isEmpty();
        assertThat(result.status()).isZero();
        // Half of full scale lies between steps 15 and 16 of 31.
        assertThat(result.out())
                .containsPattern("^(9\\.70|10\\.35) mA\n")
                .containsPattern("current +(9\\.70|10\\.35) mA")
                .contains("\n7.00 mA\n", "cat3614", "cat3616.main", "cat3643", "cat3649", "led:set - ")
                .doesNotContain("waiting", "misconfigured");
    }

    @Test
    void eachBadCommandOnAPipeGetsOneCleanLineAndChangesNothing() throws Exception {
        List<String> bad = List.of(
                "led:set",
                "led:set cat3649 1 2",
                "led:set cat3649 NaN",
                "led:set cat3649 --5",
                "led:set cat3649 4294967297",
                "led:set cat3649 40mA",
                "led:set cat3649 \"50%\"",
                "led:fade cat3649 1 [2]",
                "led:sett cat3649 1",
                "led:get nothing | grep mA",
                "led:get )",
                "felix:update nothing",
                "felix:update 0",
                "felix:headers nothing",
                "help nothing",
                "exit now");
        try (Child shell = new Child(site.command())) {
            shell.type("\uFEFF# A script from Windows\r\nled:set cat3649 25mA\r\n" + String.join("\n", bad));
            Result result = shell.type("\neach [1] {\n  echo (led:get cat3649)\n} | grep mA")
                    .finish();

            assertThat(result.status()).isOne();
            assertThat(result.out()).startsWith("25.00 mA\n25.00 mA\n");
            assertThat(result.err().lines())
                    .hasSameSizeAs(bad)
                    .allSatisfy(line ->
                            assertThat(line).startsWith("error: ").doesNotContain("Exception", "coerce", "java."));
            assertThat(result.err()).contains("the nearest is led:set");
        }
    }

    @Test
    void aJarInAFolderThatEndsInAnExclamationMarkGetsOneLine() throws Exception {
        Installation wow = Installation.of(Path.of(".."), folder.resolve("wow!"));

        Result result = Site.finish(wow.command("", "--data", site.data(), "-c", "led:list"));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains("wow!", "rename");
    }

    @Test
    void openingAPortLeavesALinkInTheTemporaryFolderAlone() throws Exception {
        Path precious =
                Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("precious"), "kept");
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path link = Files.createSymbolicLink(temporary.resolve("jSerialComm"), precious.getParent());
        site.device("a", "chip = CAT3614\ntransport = serial\nport = /dev/null\n");
        ProcessBuilder command =
                site.commandWith("-Djava.io.tmpdir=" + temporary + " -Duser.home=" + folder, "--config", site.config());

        try (Child shell = new Child(command)) {
            Path given = Path.of(shell.ask("$.context getProperty java.io.tmpdir"));
            assertThat(given).hasParent(temporary);
            assertThat(given.resolve("jSerialComm")).isDirectory();
            assertThat(Files.getPosixFilePermissions(given)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
            shell.finish();
        }
        assertThat(precious).hasContent("kept");
        assertThat(Disk.list(temporary)).containsExactly(link);
    }

    @Test
    void resultsThatAFullDiskLosesAreAFailureButThoseThatAReaderDoesNotWantAreNot() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Result lost = Site.finish(site.command("-c", "led:list").redirectOutput(new File("/dev/full")));
        assertThat(lost.status()).isOne();
        assertThat(lost.err()).hasLineCount(1).startsWith("dimwire: cannot write the results: ");

        Process unread = site.command("--help").start();
        unread.getInputStream().close();
        assertThat(unread.waitFor()).isZero();
    }

    @Test
    void misuseEndsWithTwoAndStoresNothing() throws Exception {
        Result result = Site.finish(site.command("--confg", "x"));

        assertThat(result)
                .isEqualTo(
                        new Result(2, "", "dimwire: unknown option '--confg'; the nearest is --config; see --help\n"));
        assertThat(Site.finish(site.command("--version")).out()).matches("Dimwire \\d+\\.\\d+\\.\\d+\\S*\n");
        assertThat(Site.finish(site.command("--help")).out()).startsWith("Usage: dimwire");
        assertThat(site.data()).doesNotExist();
    }

    @Test
    void argumentsAndResultsAreUtf8InTheCLocale() throws Exception {
        assumeTrue(Files.exists(Path.of("/proc/self/cmdline")));
        ProcessBuilder command = Child.dimwire(List.of("-XX:TieredStopAtLevel=1"), "--data", site.data(), "-c");
        // The shell makes the bytes of Ω, which this JVM's own locale may not be able to pass.
        command.command().addAll(0, List.of("sh", "-c", "exec \"$@\" \"$(printf \"$SCRIPT\")\"", "sh"));
        command.environment()
                .put("SCRIPT", "led:add a chip=CAT3648 transport=sim rset=7.5k\\316\\251; led:set a 100; sim:probe a");
        command.environment().put("LC_ALL", "C");

        Result result = Site.finish(command);

        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("10.00 mA\n", "°C");
    }
}
