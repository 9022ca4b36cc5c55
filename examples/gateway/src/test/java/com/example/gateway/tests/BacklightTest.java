package com.example.gateway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.dimwire.api.units.Current.milliamps;

import java.util.Arrays;
import java.util.Hashtable;
import java.util.Map;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.api.sim.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.test.common.annotation.InjectBundleContext;
import org.osgi.test.common.annotation.InjectService;

/** With RSET = 3.3 kΩ the CAT3643's full scale is 132 × 0.6 V / 3.3 kΩ = 24 mA. */
class BacklightTest {
    private static final Map<String, Object> BACKLIGHT = Map.of("chip", "CAT3643", "transport", "sim", "rset", "3.3k");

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
                        "org.dimwire.cat3643",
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
    void theGatewayUsesTheApiAlone() {
        Bundle gateway = bundle("com.example.gateway");

        assertThat(gateway.findEntries("org", "*.class", true)).isNull();
        assertThat(gateway.adapt(BundleWiring.class).getRequiredWires(PackageNamespace.PACKAGE_NAMESPACE))
                .extracting(wire -> wire.getProvider().getSymbolicName())
                .containsOnly("org.dimwire.api");
    }

    @Test
    void theGatewayLightsTheBacklightByHalf() throws Exception {
        Configuration backlight = admin.getFactoryConfiguration(Devices.PID, "backlight", "?");
        backlight.update(new Hashtable<>(Map.of("chip", "CAT3643", "transport", "sim", "rset", "3.3k")));
        devices.awaitConfigured();

        awaitCurrent("backlight", 12);
    }

    @Test
    void theGatewayWaitsForADriverThatStartsLate() throws Exception {
        Bundle driver = bundle("org.dimwire.cat3643");
        driver.stop();
        try {
            admin.getFactoryConfiguration(Devices.PID, "backlight", "?").update(new Hashtable<>(BACKLIGHT));
            devices.awaitConfigured();
            assertThat(devices.lights("backlight").get(0).state().status()).isEqualTo(LightState.Status.WAITING);
        } finally {
            driver.start();
        }

        awaitCurrent("backlight", 12);
    }

    @Test
    void aConfigurationWithoutALocationIsBoundToItsMakerAndNeverArrives() throws Exception {
        Configuration bound = admin.getFactoryConfiguration(Devices.PID, "backlight");
        bound.update(new Hashtable<>(BACKLIGHT));
        // Configurations are delivered in order, so the first would be there before this one.
        devices.add("keypad", Map.of("chip", "CAT3643", "transport", "sim", "rset", "3.3k"));
        assertThat(devices.lights()).extracting(Light::name).containsExactly("keypad");

        bound.setBundleLocation("?");
        devices.awaitConfigured();
        awaitCurrent("backlight", 12);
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
