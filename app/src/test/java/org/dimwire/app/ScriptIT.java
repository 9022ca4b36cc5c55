package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.app.fixture.Site.eventually;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Installation;
import org.dimwire.app.fixture.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code dimwire} script, and the class-data sharing archive that it keeps. */
class ScriptIT extends OnSite {
    private static final Result SHARED = new Result(7, "with an archive\n", "");
    private static final Result UNSHARED = new Result(7, "without\n", "");

    /** Tells how it was started. Asked for an archive it is noisy, and waits for as long as there is a file "hold". */
    private static final String STAND_IN_FOR_JAVA = """
            #!/bin/sh
            case $* in
                *ArchiveClassesAtExit=made*)
                    echo noise; echo noise >&2
                    while [ -f "$JAVA_HOME/hold" ]; do sleep 0.05; done
                    echo classes >made
                    [ ! -f "$JAVA_HOME/fail" ]; exit ;;
                *SharedArchiveFile=*) echo with an archive ;;
                *) echo without ;;
            esac
            exit 7
            """;

    private Installation dimwire;

    private void installWithAStandIn() throws IOException {
        dimwire = new Installation(folder);
        Files.copy(Path.of("../dimwire"), folder.resolve("dimwire"));
        Files.writeString(Files.createDirectory(folder.resolve("lib")).resolve("dimwire.jar"), "1");
        chmod(
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("java"), STAND_IN_FOR_JAVA),
                "rwx------");
    }

    private static void chmod(Path file, String permissions) throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
    }

    private Result run() throws Exception {
        ProcessBuilder command = dimwire.command("");
        command.environment().put("JAVA_HOME", folder.toString());
        return Site.finish(command);
    }

    private void makeArchive() throws Exception {
        assertThat(run()).isEqualTo(UNSHARED);
        eventually(() -> assertThat(dimwire.classes(".draft")).isEmpty());
        assertThat(run()).isEqualTo(SHARED);
    }

    @Test
    void runsThroughALinkAndPassesOptionsThatTheArchiveDoesNotFitInSilence() throws Exception {
        Path link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("un packed")).resolve("link"),
                site.installation().home().resolve("dimwire"));
        ProcessBuilder command = site.installation()
                .command("-Dword=* -XX:+UseG1GC -XX:ObjectAlignmentInBytes=16", "-c", "$.context getProperty word")
                .directory(folder.toFile());
        command.command().set(0, link.toString());
        command.environment().put("XDG_STATE_HOME", folder.toString());

        assertThat(Site.finish(command)).isEqualTo(new Result(0, "*\n", ""));
        assertThat(folder.resolve("dimwire/dimwire.format")).hasContent("1");
        Files.delete(link);
    }

    @Test
    void javaTakesTheLaunchersClassesFromTheArchive() throws Exception {
        assumeTrue(Installation.javaSharesClasses());

        Result result = Site.finish(site.commandWith("-Xlog:class+load", "--version"));

        assertThat(result.out()).contains("org.dimwire.app.Main source: shared objects file");
    }

    @Test
    void noRunWaitsForTheArchiveOrHearsOfItsFailure() throws Exception {
        installWithAStandIn();
        Path hold = Files.createFile(folder.resolve("hold"));
        Path fail = Files.createFile(folder.resolve("fail"));

        assertThat(run()).isEqualTo(UNSHARED);
        assertThat(dimwire.classes(".draft")).hasSize(1);
        Files.delete(hold);
        eventually(() -> assertThat(dimwire.classes("")).isEmpty());

        Files.delete(fail);
        makeArchive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"jar", "java", "archive"})
    void theArchiveIsMadeAgainAfterAChangeThatKeepsSizeAndDate(String changed) throws Exception {
        installWithAStandIn();
        makeArchive();
        Path file =
                switch (changed) {
                    case "jar" -> folder.resolve("lib/dimwire.jar");
                    case "java" -> folder.resolve("bin/java");
                    default -> dimwire.classes(".jsa").get(0);
                };
        Path seal = dimwire.classes(".seal").get(0);

        // The file system's clock may not have moved since the seal.
        eventually(() -> {
            Files.setLastModifiedTime(file, Files.getLastModifiedTime(file));
            assertThat((FileTime) Files.getAttribute(file, "unix:ctime"))
                    .isGreaterThan(Files.getLastModifiedTime(seal));
        });

        makeArchive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cache/dimwire/classes", "cache/dimwire", "cache", "."})
    void anArchiveIsNotTrustedBelowAFolderThatOthersCanWrite(String open) throws Exception {
        installWithAStandIn();
        makeArchive();

        for (String permissions : List.of("rwx---rwx", "rwxrwx---")) {
            chmod(folder.resolve(open), permissions);
            assertThat(run()).isEqualTo(UNSHARED);
        }
        chmod(folder.resolve(open), "rwxr-xr-x");
        assertThat(run()).isEqualTo(SHARED);
    }

    @Test
    void aCacheFolderThatCannotBeMadeCostsOnlyTime() throws Exception {
        installWithAStandIn();
        Files.createFile(folder.resolve("cache"));

        assertThat(run()).isEqualTo(UNSHARED);
    }
}
