package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.sim.Probe;
import org.dimwire.api.sim.Simulator;
import org.dimwire.api.units.Current;
import org.dimwire.support.Arguments;
import org.dimwire.support.Dictionaries;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** What every test has: the running framework, and a way to add devices that go away after it. */
@Timeout(120)
abstract class InFramework {
    static final BundleContext CONTEXT =
            FrameworkUtil.getBundle(InFramework.class).getBundleContext();

    /** A simulated chip outlives its device, so each device has a name of its own. */
    private static final AtomicInteger NAMES = new AtomicInteger();

    private final List<ServiceRegistration<?>> registered = new ArrayList<>();

    @AfterEach
    void removeWhatTheTestAdded() throws Exception {
        registered.forEach(ServiceRegistration::unregister);
        for (Bundle bundle : CONTEXT.getBundles()) {
            if (bundle.getSymbolicName().startsWith("org.dimwire.")) {
                bundle.start();
            }
        }
        Configuration[] left = service(ConfigurationAdmin.class).listConfigurations(null);
        for (Configuration configuration : left == null ? new Configuration[0] : left) {
            configuration.delete();
        }
        soon().until(() -> devices().lights().isEmpty());
    }

    static ConditionFactory soon() {
        return Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(30));
    }

    static <T> T service(Class<T> type) {
        ServiceReference<T> reference = CONTEXT.getServiceReference(type);
        if (reference == null) {
            reference = soon().until(() -> CONTEXT.getServiceReference(type), Objects::nonNull);
        }
        return CONTEXT.getService(reference);
    }

    static Devices devices() {
        return service(Devices.class);
    }

    static Simulator simulator() {
        return service(Simulator.class);
    }

    <T> void register(Class<T> type, T service, Map<String, ?> properties) {
        registered.add(CONTEXT.registerService(type, service, Dictionaries.of(properties)));
    }

    static String freshName() {
        return "d" + NAMES.incrementAndGet();
    }

    /** From {@code CHIP key=value ...}, on the simulator unless it says otherwise. */
    static Map<String, String> settings(String words) {
        List<String> all = List.of(words.split(" "));
        Map<String, String> settings = new HashMap<>(Map.of("chip", all.get(0), "transport", "sim"));
        settings.putAll(Arguments.pairs(all.subList(1, all.size()), ""));
        return settings;
    }

    /** Adds a device, and gives its first light. */
    static Light add(String words) {
        String name = freshName();
        devices().add(name, settings(words));
        return devices().lights(name).get(0);
    }

    static Light lit(String words, String brightness) {
        Light light = add(words);
        light.set(Brightness.parse(brightness));
        return light;
    }

    /** Writes a configuration as a file installer or a gateway would, and waits for it. */
    static Light store(String name, Map<String, ?> properties) throws IOException {
        service(ConfigurationAdmin.class)
                .getFactoryConfiguration(Devices.PID, name, "?")
                .update(Dictionaries.of(properties));
        devices().awaitConfigured();
        return devices().lights(name).get(0);
    }

    /** The registered service of this name, or null. */
    static Light published(String name) throws InvalidSyntaxException {
        return CONTEXT.getServiceReferences(Light.class, "(light.name=" + name + ")").stream()
                .map(CONTEXT::getService)
                .findFirst()
                .orElse(null);
    }

    static String deviceOf(Light light) {
        return light.name().replaceFirst("\\.(main|sub)$", "");
    }

    static Probe probe(Light light) {
        return simulator().probe(deviceOf(light));
    }

    /** The milliamps that the simulated chip gives, or NaN if its counter is undefined. */
    static double real(Light light) {
        List<Current> currents = probe(light).currents();
        return currents.isEmpty()
                ? Double.NaN
                : currents.get(light.name().endsWith(".sub") ? 1 : 0).toMilliamps();
    }

    /** The promise: the chip is at the level that the light reports. */
    static void assertAt(Light light, double milliamps) {
        assertThat(light.state().current().toMilliamps())
                .as("reported by %s", light)
                .isCloseTo(milliamps, within(0.005));
        assertThat(real(light)).as("on the chip of %s", light).isCloseTo(milliamps, within(0.005));
    }

    /** Runs a line in Gogo, and gives its result. */
    static Object gogo(String line) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        CommandSession session =
                service(CommandProcessor.class).createSession(InputStream.nullInputStream(), output, output);
        try {
            Object result = session.execute(line);
            return result == null ? output.toString(StandardCharsets.UTF_8) : result.toString();
        } finally {
            session.close();
        }
    }
}
