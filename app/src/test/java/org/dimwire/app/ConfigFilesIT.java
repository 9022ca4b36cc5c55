package org.dimwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.app.fixture.Site.CAT3648;
import static org.dimwire.app.fixture.Site.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Jars;
import org.junit.jupiter.api.Test;

class ConfigFilesIT extends OnSite {
    @Test
    void filesAsPeopleSaveThemGiveTheSameLightAndBadOnesGiveTheirReason() throws Exception {
        String typed =
                "[light]\r\n; by the door\r\nCHIP: \"cat3648\" \r\nTransport = SIM # for now\r\nrset=3,74 kΩ\r\n";
        List<String> encodings = List.of("UTF-8", "UTF-16LE", "UTF-16BE");
        for (String encoding : encodings) {
            site.put("org.dimwire.device-" + encoding + ".CFG", ("\uFEFF" + typed).getBytes(encoding));
        }
        site.device("twice", CAT3648 + "RSET = 5k\n");
        site.device("misspelt", CAT3648.replace("rset", "rest"));
        site.device("large", CAT3648 + "#".repeat(70_000));
        site.put("backlight.cfg", CAT3648.getBytes(UTF_8));

        Result result = site.run("led:set UTF-8 12mA; led:set UTF-16LE 12mA; led:set UTF-16BE 12mA; led:list");

        assertThat(result.out())
                .startsWith("12.29 mA\n".repeat(encodings.size()))
                .containsPattern("twice .*misconfigured.*'RSET' is set on line 3 and again on line 4")
                .containsPattern("misspelt .*misconfigured.*'rest'.*rset")
                .containsPattern("large .*misconfigured.*64 KiB");
        assertThat(result.err().lines()).hasSize(4).allMatch(line -> line.startsWith("warning: "));
        assertThat(result.err()).contains("backlight.cfg makes no device", "org.dimwire.device-NAME.cfg");
    }

    @Test
    void thereIsOneDeviceAFileAfterEditsRenamesAndRestarts() throws Exception {
        Path file = site.device("door", CAT3648);
        Path renamed = file.resolveSibling("org.dimwire.device-hall.cfg");
        String edited = CAT3648.replace("3.74k", "7.5k") + "# mine\n";
        try (Child shell = site.start()) {
            site.device("door", edited);
            eventually(() -> assertThat(shell.ask("led:set door 100")).isEqualTo("10.00 mA"));

            site.device("door", edited + "oops\n");
            eventually(() -> assertThat(shell.askAll("led:list")).containsPattern("10.00 mA.*line 5"));

            site.device("door", edited);
            Files.move(file, renamed);
            eventually(
                    () -> assertThat(shell.askAll("led:list")).hasLineCount(2).containsPattern("hall .*ready"));

            shell.askAll("led:configure hall rset=15k");
            Files.setLastModifiedTime(renamed, FileTime.from(Instant.now().plusSeconds(5)));
            site.device("later", CAT3648);
            eventually(() -> assertThat(shell.askAll("led:list")).contains("later"));
            assertThat(shell.ask("led:set hall 100")).isEqualTo("5.00 mA");

            shell.askAll("led:remove later");
            assertThat(shell.finish().status()).isZero();
        }
        assertThat(renamed).hasContent(edited);
        assertThat(site.run("led:set hall 100; led:list").out())
                .startsWith("10.00 mA\n")
                .contains("later")
                .hasLineCount(4);
    }

    @Test
    void onlyAddedDevicesReachALaterRunEvenAfterAKill() throws Exception {
        try (Child shell = new Child(site.command())) {
            shell.askAll("led:add added chip=CAT3614 transport=sim; led:configure cat3648 rset=5k");
        }
        Path file = site.device("added", CAT3648);
        try (Child shell = site.start()) {
            assertThat(shell.askAll("led:list")).hasLineCount(2).containsPattern("added +CAT3648");
            Files.delete(file);
            eventually(
                    () -> assertThat(shell.askAll("led:list")).hasLineCount(2).containsPattern("added +CAT3614"));
            shell.askAll("led:remove added");
        }
        assertThat(site.run("led:list").out()).doesNotContain("added", "cat36");
    }

    @Test
    void aLinkedFileThatIsSwappedForOneOfTheSameSizeAndDateIsApplied() throws Exception {
        FileTime epoch = FileTime.fromMillis(1000);
        for (String limit : List.of("15mA", "10mA")) {
            String text = "chip = CAT3614\ntransport = sim\nmax.current = " + limit;
            Files.setLastModifiedTime(Files.writeString(folder.resolve(limit), text), epoch);
        }
        Path file = Files.createSymbolicLink(site.config().resolve("org.dimwire.device-a.cfg"), folder.resolve("15mA"));
        try (Child shell = site.start()) {
            assertThat(shell.ask("led:set a 100")).isEqualTo("15.00 mA");

            Files.move(Files.createSymbolicLink(folder.resolve("next"), folder.resolve("10mA")), file, ATOMIC_MOVE);

            eventually(() -> assertThat(shell.ask("led:get a")).isEqualTo("10.00 mA"));
        }
    }

    @Test
    void aFileThatIsDeletedWhileConfigurationAdminIsStoppedTakesItsLightOnceThatIsBack() throws Exception {
        site.put("recorder.jar", Jars.recorder());
        Path file = site.device("light", "chip = CAT3614\ntransport = recorder\n");
        try (Child shell = site.start()) {
            shell.askAll("led:set light 30mA; felix:stop configadmin");
            Files.delete(file);
            // The warning about a later file shows that the deletion has been seen.
            site.put("org.dimwire.later.txt", new byte[0]);
            eventually(() -> assertThat(shell.err()).contains("later.txt is ignored"));

            shell.askAll("felix:start configadmin");

            eventually(() -> assertThat(site.wire()).endsWith("2 pulses", "low", "released"));
            eventually(() -> assertThat(shell.askAll("led:list")).startsWith("No lights"));
        }
    }

    @Test
    void aDataFolderOfTheFirstReleaseOpensWholeEvenWithAnEmptyFormat() throws Exception {
        Path stored = Path.of("src/test/resources/data-1.0.0");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, site.data().resolve(stored.relativize(file)));
            }
        }
        Files.writeString(site.data().resolve("dimwire.format"), "");

        Result result = site.run("led:get porch; led:get pair.sub; led:set porch 100");

        assertThat(result).isEqualTo(new Result(0, "12.29 mA\n7.00 mA\n14.88 mA\n", ""));
        assertThat(site.data().resolve("dimwire.format")).hasSameTextualContentAs(stored.resolve("dimwire.format"));
    }

    @Test
    void anyPidGetsItsValuesAsTheyAreWritten() throws Exception {
        String password = "\"p#ß; ${x} \\n=:\\";
        site.put("com.example.cfg", ("password = " + password + "\r\n").getBytes(UTF_8));

        Result result = site.run("((cm:getConfiguration com.example '?') properties) get password");

        assertThat(result).isEqualTo(new Result(0, password + "\n", ""));
    }
}
