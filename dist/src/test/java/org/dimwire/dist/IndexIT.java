package org.dimwire.dist;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.build.Container;
import aQute.bnd.osgi.repository.SimpleIndexer;
import biz.aQute.resolve.Bndrun;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Resolves against a moved copy of the index, beside a host's repository that offers Gogo and Event Admin. */
class IndexIT {
    @TempDir
    static Path folder;

    @BeforeAll
    static void layOutRepositories() throws Exception {
        Path moved = Files.createDirectory(folder.resolve("moved"));
        for (File file : new File("target/bundles").listFiles()) {
            Files.copy(file.toPath(), moved.resolve(file.getName()));
        }
        List<File> host = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(File::new)
                .filter(jar -> jar.getName().matches("org.apache.felix.(framework|gogo|eventadmin).*"))
                .toList();
        assertThat(host).hasSize(5);
        new SimpleIndexer().files(host).index(folder.resolve("host.xml").toFile());
    }

    @Test
    void theIndexNamesItsNeighboursAndNotTheTimeOrPlaceOfTheBuild() throws Exception {
        assertThat(Files.readString(folder.resolve("moved/index.xml")))
                .contains("name=\"url\" value=\"org.dimwire.core-")
                .doesNotContain("file:", "increment=", Path.of("").toAbsolutePath() + "/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"osgi.service;filter:='(objectClass=org.dimwire.api.Light)'", "bnd.identity;id=org.dimwire.core"
            })
    void oneRequirementGivesAWorkingSetWithoutGogoOrEventAdmin(String requirement) throws Exception {
        assertThat(resolve("-runrequires: " + requirement))
                .extracting(File::getName)
                .anyMatch(name -> name.matches("org.dimwire.(gpio|serial|sim)-.*"))
                .noneMatch(name -> name.matches(".*(gogo|event|shell|mqtt).*"));

        // Any transport will do for the resolver, but only the simulator works without a board.
        List<File> bundles = resolve("-runrequires: " + requirement
                + "\n-runblacklist: bnd.identity;id=org.dimwire.gpio, bnd.identity;id=org.dimwire.serial");
        assertThat(stateOfALightIn(bundles)).contains("status=ready", "percent=100.0");
    }

    @Test
    void theShellBringsGogoWithIt() throws Exception {
        assertThat(resolve("-runrequires: bnd.identity;id=org.dimwire.shell"))
                .extracting(File::getName)
                .anyMatch(name -> name.contains("gogo.runtime"))
                .anyMatch(name -> name.startsWith("org.dimwire.core"));
    }

    @Test
    void theIndexHoldsTheLibrariesOfEveryTransportAndOfMqtt() throws Exception {
        List<File> bundles = resolve("-runrequires: bnd.identity;id=org.dimwire.gpio,"
                + " bnd.identity;id=org.dimwire.serial, bnd.identity;id=org.dimwire.mqtt");

        assertThat(bundles)
                .extracting(file -> file.getName().replaceFirst("-\\d.*", ""))
                .contains("com.sun.jna", "com.fazecast.jSerialComm", "org.eclipse.paho.client.mqttv3");
    }

    private static List<File> resolve(String instructions) throws Exception {
        Path file = Files.writeString(folder.resolve("gateway.bndrun"), """
                -standalone: moved/index.xml;cache=%1$s/cache, host.xml;cache=%1$s/host-cache
                -runfw: org.apache.felix.framework
                -runee: JavaSE-17
                -resolve.effective: active
                %2$s
                """.formatted(folder, instructions));
        try (Bndrun run = Bndrun.createBndrun(null, file.toFile())) {
            run.setProperty("-runbundles", run.resolve(false, false));
            List<File> bundles =
                    run.getRunbundles().stream().map(Container::getFile).toList();
            assertThat(run.getErrors()).isEmpty();
            return bundles;
        }
    }

    /** Through reflection, because the API's classes belong to its bundle. */
    private static String stateOfALightIn(List<File> jars) throws Exception {
        Path storage = Files.createTempDirectory(folder, "felix");
        Felix felix = new Felix(Map.of(Constants.FRAMEWORK_STORAGE, storage.toString()));
        felix.start();
        try {
            BundleContext context = felix.getBundleContext();
            List<Bundle> bundles = new ArrayList<>();
            for (File jar : jars) {
                bundles.add(context.installBundle(jar.toURI().toString()));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            Object chip = context.getAllServiceReferences("org.dimwire.api.driver.LedDriver", null)[0].getProperty(
                    "chip.name");
            String rset = chip.toString().matches("CAT364[38]") ? "4k" : "";
            Object devices = context.getService(context.getAllServiceReferences("org.dimwire.api.Devices", null)[0]);
            devices.getClass()
                    .getMethod("add", String.class, Map.class)
                    .invoke(devices, "panel", Map.of("chip", chip, "rset", rset, "transport", "sim", "startup", "100"));
            var light = context.getAllServiceReferences("org.dimwire.api.Light", "(light.name=panel)")[0];
            return light.getBundle()
                    .loadClass("org.dimwire.api.Light")
                    .getMethod("state")
                    .invoke(context.getService(light))
                    .toString();
        } finally {
            felix.stop();
            felix.waitForStop(30_000);
        }
    }
}
