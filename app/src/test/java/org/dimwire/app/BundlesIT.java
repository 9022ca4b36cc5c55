package org.dimwire.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dimwire.app.fixture.Site.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dimwire.app.fixture.Child;
import org.dimwire.app.fixture.Child.Result;
import org.dimwire.app.fixture.Dawdler;
import org.dimwire.app.fixture.Jars;
import org.dimwire.app.fixture.Site;
import org.dimwire.app.folders.BuiltIns;
import org.junit.jupiter.api.Test;

class BundlesIT extends OnSite {
    private static final String NEWER = "99.0.0";

    private static String version(Child shell, String bundle) throws IOException {
        // Two bundles of the name would give two lines.
        return shell.askAll("lb -s org.dimwire." + bundle).lines().skip(2).collect(Collectors.joining("\n"));
    }

    @Test
    void aDriverIsSwappedByEveryCommandWithNoEdge() throws Exception {
        site.put("recorder.jar", Jars.recorder());
        site.device("light", "chip = CAT3614\ntransport = recorder\n");
        Path newer =
                Files.write(folder.resolve("new driver.jar"), Jars.builtIn("cat3614", Map.of("Bundle-Version", NEWER)));

        Result result = site.run("led:set light 30mA; felix:update cat3614; felix:stop org.dimwire.cat3614; led:list;"
                + "felix:start cat3614.bundle; felix:refresh cat3614; felix:refresh; felix:update cat3614 '" + newer
                + "';"
                + "felix:update cat3614; led:set light 29mA; lb cat3614; scr:list");

        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.out()).contains("waiting", "29.00 mA", NEWER, "Cat3614");
        assertThat(site.wire())
                .containsSequence("high", "2 pulses", "1 pulses", "low", "released")
                .containsOnlyOnce("high");
    }

    @Test
    void theOldBundleRunsOnWhenTheDiskHasNoRoomForItsUpdate() throws Exception {
        site.put("recorder.jar", Jars.recorder());
        site.device("light", "chip = CAT3614\ntransport = recorder\n");
        BuiltIns.unpack(Child.JAR, "bundles", site.data().resolve("dimwire-cache/built-in"));
        ProcessBuilder command = site.command("--config", site.config());
        // No file may grow past some kilobytes.
        command.command().addAll(0, List.of("sh", "-c", "ulimit -f 32; exec \"$@\"", "sh"));
        try (Child shell = new Child(command)) {
            shell.askAll("led:set light 30mA; felix:update core");

            assertThat(shell.err())
                    .hasLineCount(2)
                    .startsWith("warning: nothing can be stored")
                    .contains("\nerror: line 1: org.dimwire.core is not updated");
            assertThat(shell.ask("led:set light 29mA")).isEqualTo("29.00 mA");
            assertThat(site.wire()).endsWith("high", "2 pulses", "1 pulses").containsOnlyOnce("high");
        }
    }

    @Test
    void anApiThatCoreCannotUseEndsAServiceWithTwoAndLeavesNoBundleStoppedOnceItIsGone() throws Exception {
        byte[] api =
                Jars.builtIn("api", Map.of("Bundle-Version", NEWER, "Export-Package", "org.dimwire.api;version=99"));
        try (Child shell = site.start()) {
            String before = shell.askAll("lb");
            Path dropped = site.put("api.jar", api);
            eventually(() -> assertThat(shell.err()).contains("org.dimwire.core cannot start"));
            Files.delete(dropped);
            eventually(() -> assertThat(shell.askAll("lb")).isEqualTo(before));
        }
        site.put("api.jar", api);

        Result result = Site.finish(site.command("--config", site.config(), "--serve"));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).endsWith("dimwire: no light can work, as org.dimwire.core has not started\n");
    }

    @Test
    void jarsReplaceBuiltInsUntilTheyAreRemovedAndBrokenOnesChangeNothing() throws Exception {
        site.put("recorder.jar", Jars.recorder());
        site.device("light", "chip = CAT3614\ntransport = recorder\n");
        Path core = site.put("core.jar", Jars.builtIn("core", Map.of("Bundle-Version", NEWER)));
        byte[] driver = Jars.builtIn("cat3614", Map.of("Bundle-Name", "Dropped"));
        try (Child shell = site.start()) {
            assertThat(shell.ask("led:set light 30mA")).isEqualTo("30.00 mA");
            assertThat(version(shell, "core")).hasLineCount(1).contains("Active", NEWER);

            site.put("core.jar", Jars.builtIn("core", Map.of("Bundle-Version", NEWER, "Import-Package", "absent")));
            site.put("cut.jar", Arrays.copyOf(driver, driver.length / 2));
            site.put("old.jar", Jars.builtIn("cat3614", Map.of("Bundle-Version", "0.1")));
            site.put(
                    "throws.jar",
                    Jars.builtIn("cat3614", Map.of("Bundle-Version", NEWER, "Bundle-Activator", "Absent")));
            eventually(
                    () -> assertThat(shell.err()).contains("core.jar is", "cut.jar is", "old.jar is", "throws.jar is"));
            Path same = site.put("same.jar", driver);
            eventually(() -> assertThat(shell.askAll("lb")).containsPattern("Active.*Dropped"));
            Files.delete(same);
            eventually(() -> assertThat(shell.askAll("lb")).containsPattern("Active.*CAT3614"));

            assertThat(shell.ask("led:set light 29mA")).isEqualTo("29.00 mA");
            assertThat(site.wire()).endsWith("high", "2 pulses", "1 pulses");
            assertThat(shell.err().lines().filter(line -> line.contains(".jar")))
                    .hasSize(4)
                    .anyMatch(line -> line.contains("absent"))
                    .noneMatch(line -> line.contains("Exception"));

            Files.delete(core);
            eventually(() -> assertThat(version(shell, "core"))
                    .hasLineCount(1)
                    .contains("Active")
                    .doesNotContain(NEWER));
            eventually(() -> assertThat(shell.askAll("led:set light 5mA")).isEqualTo("5.00 mA\n"));
        }
    }

    @Test
    void anUpdateReturnsOnlyWhenTheBundleHasItsSettings() throws Exception {
        site.put("dawdler.jar", Jars.bundleOf(Dawdler.class));
        try (Child shell = site.start()) {
            String progress = "$.context getProperty dawdler";
            eventually(() -> assertThat(shell.askAll(progress)).isEqualTo("configured\n"));

            assertThat(shell.askAll("felix:update dawdler; " + progress)).isEqualTo("configured\n");
        }
    }
}
