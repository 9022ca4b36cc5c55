package com.example.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;
import static org.dimwire.api.units.Current.milliamps;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.api.sim.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.test.common.annotation.InjectBundleContext;
import org.osgi.test.common.annotation.InjectService;

/** With RSET = 3.96 kΩ the CAT4004's full scale is 132 × 0.6 V / 3.96 kΩ = 20 mA. */
class ExamplesTest {
    private static final Map<String, Object> BACKLIGHT = Map.of("chip", "CAT4004", "transport", "sim", "rset", "3.96k");

    @InjectBundleContext
    BundleContext context;

    @InjectService(timeout = 10_000)
    ConfigurationAdmin admin;

    @InjectService(timeout = 10_000)
    Devices devices;

    @InjectService(timeout = 10_000)
    Simulator simulator;

    @AfterEach
    void removeDevices() {
        devices.lights().forEach(light -> devices.remove(light.name()));
    }

    @Test
    void theFrameworkHoldsTheMinimalSetAndTheTestLibraries() {
        assertThat(Arrays.stream(context.getBundles()).map(Bundle::getSymbolicName))
                .filteredOn(name -> !name.matches(".*(junit|test|assertj|byte-buddy|awaitility|hamcrest).*"))
                .containsExactlyInAnyOrder(
                        "com.example.gateway",
                        "com.example.cat4004",
                        "org.dimwire.api",
                        "org.dimwire.core",
                        "org.dimwire.sim",
                        "org.apache.felix.framework",
                        "org.apache.felix.configadmin",
                        "org.apache.felix.scr",
                        "org.osgi.service.component",
                        "org.osgi.util.promise",
                        "org.osgi.util.function");
    }

    @Test
    void theExamplesUseTheApiAlone() {
        for (Bundle example : List.of(bundle("com.example.gateway"), bundle("com.example.cat4004"))) {
            assertThat(example.findEntries("org", "*.class", true)).isNull();
            assertThat(example.adapt(BundleWiring.class).getRequiredWires(PackageNamespace.PACKAGE_NAMESPACE))
                    .extracting(wire -> wire.getProvider().getSymbolicName())
                    .containsOnly("org.dimwire.api", "org.apache.felix.framework");
        }
    }

    @Test
    void theGatewayLightsTheBacklightByHalf() throws Exception {
        Configuration backlight = admin.getFactoryConfiguration(Devices.PID, "backlight", "?");
        backlight.update(FrameworkUtil.asDictionary(Map.of("chip", "CAT4004", "transport", "sim", "rset", "3.96k")));
        devices.awaitConfigured();

        awaitCurrent("backlight", 10);
    }

    @Test
    void theGatewayWaitsForADriverThatStartsLate() throws Exception {
        Bundle driver = bundle("com.example.cat4004");
        driver.stop();
        try {
            admin.getFactoryConfiguration(Devices.PID, "backlight", "?").update(FrameworkUtil.asDictionary(BACKLIGHT));
            devices.awaitConfigured();
            assertThat(devices.lights("backlight").get(0).state().status()).isEqualTo(LightState.Status.WAITING);
        } finally {
            driver.start();
        }

        awaitCurrent("backlight", 10);
    }

    @Test
    void aConfigurationWithoutALocationIsBoundToItsMakerAndNeverArrives() throws Exception {
        Configuration bound = admin.getFactoryConfiguration(Devices.PID, "backlight");
        bound.update(FrameworkUtil.asDictionary(BACKLIGHT));
        // Configurations are delivered in order, so the first would be there before this one.
        addKeypad();
        assertThat(devices.lights()).extracting(Light::name).containsExactly("keypad");

        bound.setBundleLocation("?");
        devices.awaitConfigured();
        awaitCurrent("backlight", 10);
    }

    @Test
    void everyLevelIsReachedFromEveryOther() {
        Light light = addKeypad();
        double[] levels = {0, 0.625, 1.25, 2.5, 5, 10, 20};

        for (double from : levels) {
            for (double to : levels) {
                light.set(Brightness.of(milliamps(from)));
                light.set(Brightness.of(milliamps(to)));
                assertThat(simulator.probe("keypad").currents()).containsExactly(milliamps(to));
            }
        }
        assertThat(simulator.violations("keypad")).isEmpty();
    }

    @Test
    void aLightTakesTheNearestLevelAndFades() throws Exception {
        Light light = addKeypad();

        LightState reached = light.set(Brightness.parse("12mA"));
        Light.Ending ending = light.fade(Brightness.OFF, Duration.ofMillis(100)).get();

        assertThat(reached.current()).isEqualTo(milliamps(10));
        assertThat(ending).isEqualTo(Light.Ending.FINISHED);
        assertThat(simulator.probe("keypad").currents()).containsExactly(milliamps(0));
    }

    @Test
    void aStretchedPulseIsRecoveredFrom() {
        // A name of its own, as a simulated chip outlives its device and keeps its violations.
        devices.add("busy", Map.of("chip", "CAT4004", "transport", "sim", "rset", "3.96k"));
        Light light = devices.lights("busy").get(0);

        simulator.stall("busy", 1, Duration.ofMillis(1));
        light.set(Brightness.percent(25));
        assertThat(simulator.probe("busy").currents()).containsExactly(milliamps(5));
        assertThat(light.info().recoveries()).isEqualTo(1);
    }

    @Test
    void theSimulatorSaysThatItHasNoModelOfTheChip() {
        assertThat(addKeypad().info().notes()).anyMatch(note -> note.contains("no model of the CAT4004"));
        assertThat(simulator.power("keypad")).isEmpty();
    }

    @Test
    void aWrongResistorIsRefusedByName() {
        addKeypad();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> devices.configure("keypad", Map.of("rset", "3.96")))
                .withMessageContainingAll("keypad", "rset", "3.96k");
    }

    private Light addKeypad() {
        devices.add("keypad", Map.of("chip", "CAT4004", "transport", "sim", "rset", "3.96k"));
        Light light = devices.lights("keypad").get(0);
        assertThat(light.state().status()).isEqualTo(LightState.Status.READY);
        return light;
    }

    private void awaitCurrent(String device, double current) {
        await().untilAsserted(
                        () -> assertThat(simulator.probe(device).currents()).containsExactly(milliamps(current)));
    }

    private Bundle bundle(String symbolicName) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> bundle.getSymbolicName().equals(symbolicName))
                .findFirst()
                .orElseThrow();
    }
}
