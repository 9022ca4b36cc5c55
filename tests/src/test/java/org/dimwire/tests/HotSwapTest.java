package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.sim.Probe;
import org.dimwire.api.sim.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;

class HotSwapTest extends InFramework {
    private static final String DRIVER = "org.dimwire.cat3648";
    private static final List<String> DRIVERS = Stream.of("3614", "3616", "3643", "3648", "3649")
            .map(n -> "org.dimwire.cat" + n)
            .toList();

    private static List<Light> allLit() {
        return Stream.of(Wiring.values())
                .map(wiring -> lit(wiring.settings, wiring.levels.get(2) + "mA"))
                .toList();
    }

    /** By update, by stop and start, or now and then by refresh. */
    private static void swap(int turn) throws Exception {
        String driver = DRIVERS.get(turn % DRIVERS.size());
        if (turn % 21 == 0) {
            Bundles.refresh(Bundles.named(driver));
        } else if (turn % 2 == 0) {
            Bundles.update(driver);
        } else {
            Bundles.named(driver).stop();
            Bundles.named(driver).start();
        }
    }

    private void registerDriver(LedDriver driver) {
        register(LedDriver.class, driver, Map.of(LedDriver.CHIP_NAME, "CAT3648", Constants.SERVICE_RANKING, 1));
    }

    @Test
    void aThousandSwapsPutNoEdgeOnAnyWire() throws Exception {
        List<Light> lights = allLit();
        List<Probe> before = lights.stream().map(InFramework::probe).toList();
        for (int turn = 0; turn < 1000; turn++) {
            swap(turn);
        }
        assertThat(lights.stream().map(InFramework::probe)).isEqualTo(before);
        for (Light light : lights) {
            assertThat(published(light.name())).isSameAs(light);
            assertThat(light.state().status()).isEqualTo(Status.READY);
        }
    }

    @Test
    void fourThreadsLoseNoSetDuringSwaps() throws Exception {
        Light main = add(Wiring.CAT3616_THREE_WIRES_WRAP.settings);
        Map<Light, Wiring> lights = Map.of(
                main,
                Wiring.CAT3616_THREE_WIRES_WRAP,
                published(deviceOf(main) + ".sub"),
                Wiring.CAT3616_THREE_WIRES_WRAP,
                add(Wiring.CAT3648.settings),
                Wiring.CAT3648,
                add(Wiring.CAT3649.settings),
                Wiring.CAT3649);
        AtomicBoolean swapping = new AtomicBoolean(true);
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Future<Integer>> counts = new ArrayList<>();
        lights.forEach((light, wiring) -> counts.add(threads.submit(() -> {
            Random random = new Random(wiring.ordinal());
            int sets = 0;
            for (; swapping.get(); sets++) {
                double level = wiring.levels.get(random.nextInt(wiring.levels.size()));
                light.set(Brightness.of(milliamps(level)));
                assertAt(light, level);
            }
            return sets;
        })));
        try {
            for (int turn = 0; turn < 200; turn++) {
                swap(turn);
            }
        } finally {
            swapping.set(false);
            threads.shutdown();
        }
        for (Future<Integer> sets : counts) {
            assertThat(sets.get()).isPositive();
        }
    }

    @Test
    void withoutItsDriverALightHoldsSetWaitsAndOffWorks() throws Exception {
        Light light = lit("CAT3648 rset=3k", "100");
        Light other = lit("CAT3648 rset=3k", "100");
        Bundles.named(DRIVER).stop();
        assertThat(light.state().status()).isEqualTo(Status.WAITING);
        assertThat(light.state().reason()).startsWith("the driver 'CAT3648' is not installed");
        other.set(Brightness.OFF);
        assertAt(other, 0);

        Thread setter = new Thread(() -> light.set(Brightness.percent(1)));
        setter.start();
        soon().until(() -> setter.getState() == Thread.State.TIMED_WAITING);
        assertAt(light, 25);
        Bundles.named(DRIVER).start();
        setter.join();
        assertAt(light, 25.0 / 31);
        assertAt(other, 0);
    }

    @Test
    void aDeviceConfiguredBeforeItsDriverKeepsItsServiceAndComesUp() throws Exception {
        Bundles.named(DRIVER).stop();
        Light light = store(freshName(), settings("CAT3648 rset=3k startup=on"));
        assertThat(published(light.name())).isSameAs(light);
        Bundles.named(DRIVER).start();
        assertAt(light, 25);
        assertThat(published(light.name())).isSameAs(light);
    }

    @Test
    void aDriverThatDescribesTheChipDifferentlyClearsAndRecounts() {
        Light light = lit("CAT3648 rset=3k", "4mA");
        long pulses = light.info().pulses();
        Timing stricter = Timing.low(micros(1), micros(50))
                .high(micros(1))
                .setup(micros(20))
                .shutdown(micros(2000));
        registerDriver(settings -> Chip.oneWire(4, stricter, Steps.cycle(32, n -> milliamps(25.0 * (31 - n) / 31))));
        assertAt(light, 25.0 * 5 / 31);
        assertThat(light.info().pulses()).isEqualTo(pulses + 26);
    }

    @Test
    void theHigherRankingServesAndThenTheHigherVersion() throws Exception {
        Light light = lit("CAT3648 rset=3k", "4mA");
        Probe before = probe(light);
        LedDriver original = CONTEXT.getService(CONTEXT.getServiceReferences(LedDriver.class, "(chip.name=CAT3648)")
                .iterator()
                .next());
        Bundle newer = Bundles.startVersion(DRIVER, "9.1.0");
        Bundle older = Bundles.startVersion(DRIVER, "0.9.0");
        try {
            assertThat(light.info().driver()).isEqualTo(DRIVER + " 9.1.0");
            registerDriver(original);
            assertThat(light.info().driver()).startsWith(CONTEXT.getBundle().getSymbolicName());
        } finally {
            newer.uninstall();
            older.uninstall();
        }
        assertThat(probe(light)).isEqualTo(before);
    }

    @Test
    void aDriverThatThrowsOrABrokenJarLeavesTheLightAsItIs() throws Exception {
        Light light = lit("CAT3648 rset=3k", "4mA");
        Probe before = probe(light);
        assertThatThrownBy(() -> Bundles.named(DRIVER).update(new ByteArrayInputStream(new byte[100])))
                .isInstanceOf(BundleException.class);
        assertThat(light.state().status()).isEqualTo(Status.READY);

        registerDriver(settings -> {
            throw new NoClassDefFoundError("com/example/Missing");
        });
        assertThat(light.state().status()).isEqualTo(Status.READY);
        assertThat(light.info().driver()).startsWith(DRIVER);
        assertThat(light.info().notes())
                .anyMatch(
                        note -> note.startsWith(
                                        "the driver " + CONTEXT.getBundle().getSymbolicName())
                                && note.endsWith(
                                        "is passed over: it threw java.lang.NoClassDefFoundError: com/example/Missing"));

        Bundles.named(DRIVER).stop();
        assertThat(light.state().status()).isEqualTo(Status.FAULT);
        assertThat(light.state().reason())
                .contains("the driver", "threw java.lang.NoClassDefFoundError: com/example/Missing");
        assertThat(probe(light)).isEqualTo(before);
        light.set(Brightness.OFF);
        assertAt(light, 0);
    }

    @Test
    void aTransportThatStopsLeavesTheLightsDarkAndRestoresThemWhenItIsBack() throws Exception {
        List<Light> lights = allLit();
        Simulator old = simulator();
        Bundles.named("org.dimwire.sim").stop();
        for (Light light : lights) {
            assertThat(light.state().lit()).isFalse();
            assertThat(light.state().reason()).startsWith("the transport 'sim' is not installed");
            assertThat(old.probe(deviceOf(light)).wires()).doesNotContainValue(true);
            assertThat(old.probe(deviceOf(light)).open()).isFalse();
        }
        Bundles.named("org.dimwire.sim").start();
        for (Wiring wiring : Wiring.values()) {
            Light light = lights.get(wiring.ordinal());
            assertAt(light, wiring.levels.get(2));
            assertThat(published(light.name())).isSameAs(light);
        }
    }

    @Test
    void configurationAdminAndTheShellMayRestartUnderALitLight() throws Exception {
        Light light = lit("CAT3648 rset=3k", "4mA");
        Probe before = probe(light);
        Bundles.named("org.apache.felix.configadmin").stop();
        Bundles.named("org.apache.felix.configadmin").start();
        Bundles.update("org.dimwire.shell");
        devices().awaitConfigured();

        assertThat(gogo("led:get " + light.name())).isEqualTo("4.03 mA");
        assertThat(probe(light)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.dimwire.core", "org.dimwire.shell", "org.dimwire.sim"})
    void aNewerVersionWorksAloneUntilItIsUninstalled(String name) throws Exception {
        Light light = lit("CAT3614 startup=restore", "7mA");
        Bundle older = Bundles.named(name);

        Bundle newer = Bundles.startVersion(name, "9.0.0");
        try {
            assertThat(older.getState()).isEqualTo(Bundle.RESOLVED);
            // Karaf does this at every change of a feature.
            List<ServiceEvent> ofOlder = new CopyOnWriteArrayList<>();
            ServiceListener listener = event -> {
                if (older.equals(event.getServiceReference().getBundle())
                        && event.getServiceReference().getProperty("component.name") != null) {
                    ofOlder.add(event);
                }
            };
            CONTEXT.addServiceListener(listener);
            older.start(Bundle.START_TRANSIENT);
            soon().until(() -> older.getState() == Bundle.RESOLVED);
            CONTEXT.removeServiceListener(listener);
            assertThat(ofOlder).isEmpty();
            devices().awaitConfigured();
            assertThat(gogo("led:get " + light.name())).isEqualTo("7.00 mA");
        } finally {
            newer.uninstall();
        }

        assertThat(older.getState()).isEqualTo(Bundle.ACTIVE);
        devices().awaitConfigured();
        assertThat(gogo("led:set " + light.name() + " 9mA")).isEqualTo("9.00 mA");
    }
}
