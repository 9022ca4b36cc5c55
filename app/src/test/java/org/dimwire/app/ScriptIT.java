package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Installation;
import org.dimwire.app.fixture.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code dimwire} script, and the class-data sharing archive that it uses. */
class ScriptIT extends OnSite {
    private static final String SHARED = "org.dimwire.app.Main source: shared objects file";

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

        assertThat(result.out()).contains(SHARED);
    }

    @Test
    void anArchiveThatWasMadeForAnotherJarIsIgnoredInSilence() throws Exception {
        assumeTrue(Installation.javaSharesClasses());
        Installation copy = Installation.of(Path.of(".."), folder.resolve("copy"));
        Files.copy(
                site.installation().home().resolve("lib/dimwire.jsa"),
                copy.home().resolve("lib/dimwire.jsa"));

        Result result = Site.finish(copy.command("", "--data", site.data(), "-c", "led:set cat3648 12mA"));

        assertThat(result).isEqualTo(new Result(0, "12.29 mA\n", ""));
    }

    @Test
    void aCheckoutMakesItsArchiveAgainAfterABuildAndAfterDamage() throws Exception {
        assumeTrue(Installation.javaSharesClasses());
        Installation checkout = new Installation(folder.resolve("checkout"));
        Path target = Files.createDirectories(checkout.home().resolve("app/target"));
        for (String source :
                List.of("pom.xml", "bnd.bnd", "cnf", "app/pom.xml", ".mvn/a", "support/a", "json/a", "a.bundle/a")) {
            Path file = checkout.home().resolve(source);
            Files.createDirectories(file.getParent());
            Files.createFile(file);
        }
        Installation.copyScripts(checkout.home());
        Files.copy(Child.JAR, target.resolve("dimwire.jar"));
        Path archive = Files.copy(site.installation().home().resolve("lib/dimwire.jsa"), target.resolve("dimwire.jsa"));
        ProcessBuilder version = checkout.command("-Xlog:class+load", "--version");
        assertThat(Site.finish(version).out()).contains(SHARED);

        // Damage to a card changes neither the size of a file nor its date.
        FileTime made = Files.getLastModifiedTime(archive);
        byte[] content = Files.readAllBytes(archive);
        Arrays.fill(content, content.length / 4, content.length / 2, (byte) 0);
        Files.delete(archive);
        Files.setLastModifiedTime(Files.write(archive, content), made);
        assertThat(Site.finish(version).out()).contains(SHARED);
        assertThat(Files.getLastModifiedTime(archive)).isNotEqualTo(made);
    }

    /** The first three are the words of Java 11, of Java 8, and of a Java that needs a newer processor. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            printf 'Error: LinkageError occurred while loading main class\\n\\tjava.lang.UnsupportedClassVersionError' | is too old
            echo Unrecognized option: --dry-run | is too old
            printf 'Error occurred during initialization of VM\\nServer VM is only supported on ARMv7+ VFP' | (Server VM is only
            kill -ILL $$ | cannot start
            """)
    void aJavaThatCannotStartGetsOneLineWithTheRemedy(String behaviour, String diagnosis) throws Exception {
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nulimit -c 0\n" + behaviour + "\nexit 1\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        ProcessBuilder command = site.command("-c", "led:list");
        command.environment().put("JAVA_HOME", folder.toString());

        assertRefused(command, diagnosis, "Java 17 or later");

        // In a checkout that has not been built, Maven would be the first to fail, with pages of output.
        command.command().set(0, Installation.copyScripts(folder).toString());
        assertRefused(command, "too old, or cannot start", "Java 17 or later");
    }

    @Test
    void aBadEnvironmentGetsOneLineWithTheRemedy() throws Exception {
        assertRefused(site.commandWith("-Xmx1k", "--version"), "heap", "correct JAVA_OPTS");
        assertRefused(after("ulimit -v 100000", site.command("--version")), "cannot start", "ulimit -v");
        assertRefused(site.commandWith("--limit-modules java.base", "--version"), "java.logging", "complete Java");
        Installation copy = Installation.of(Path.of(".."), folder.resolve("copy"));
        assertThat(Site.finish(copy.command("", "--version")).status()).isZero();
        Files.write(copy.home().resolve("lib/dimwire.jar"), new byte[100]);
        assertRefused(copy.command("", "--version"), "dimwire.jar is damaged", "install Dimwire again");
        assertRefused(
                new Installation(Files.move(copy.home(), folder.resolve("a:b"))).command("", "--version"),
                "':'",
                "rename");

        ProcessBuilder homeless = after("mkdir gone; cd gone; rmdir ../gone", site.command("--version"));
        Result result = Site.finish(homeless.directory(folder.toFile()));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).endsWith("the current folder has been deleted; change to another\n");
    }

    @Test
    void aSecondCollectorAMissingLocaleAndABadOptionForDarkenAreWorkedAround() throws Exception {
        Result twoCollectors = Site.finish(after("export _JAVA_OPTIONS=-XX:+UseG1GC", site.command("--version")));
        assertThat(twoCollectors.status()).isZero();

        String foreign = "export LC_ALL=xx_XX.UTF-8; name=$(printf 'k\\303\\274che'); mkdir $name; set -- \"$@\" $name";
        ProcessBuilder darken = site.installation().command("-XX:+NoLongerAnOption", "--darken", "--data");
        assertThat(Site.finish(after(foreign, darken).directory(folder.toFile())))
                .isEqualTo(new Result(0, "", ""));
        Site.finish(new ProcessBuilder("sh", "-c", "rmdir k*che").directory(folder.toFile()));
    }

    /** Has a shell run some commands of its own first. */
    private static ProcessBuilder after(String commands, ProcessBuilder command) {
        command.command().addAll(0, List.of("sh", "-c", commands + "; exec \"$@\"", "sh"));
        return command;
    }

    private static void assertRefused(ProcessBuilder command, String cause, String remedy) throws Exception {
        Result result = Site.finish(command);
        assertThat(result.err()).hasLineCount(1).startsWith("dimwire: ").contains(cause, remedy);
        assertThat(result.status()).isEqualTo(2);
    }
}
