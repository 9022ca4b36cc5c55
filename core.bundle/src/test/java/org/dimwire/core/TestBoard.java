package org.dimwire.core;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dimwire.api.Light;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.cat3614.Cat3614;
import org.dimwire.cat3616.Cat3616;
import org.dimwire.cat3643.Cat3643;
import org.dimwire.cat3648.Cat3648;
import org.dimwire.cat3649.Cat3649;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.device.Listeners;
import org.dimwire.core.store.StateStore;
import org.dimwire.support.Arguments;
import org.dimwire.support.Provider;
import org.osgi.framework.Version;

/** Core without a framework: the real drivers, a recording transport, and virtual time. */
final class TestBoard {
    static final Map<Part, LedDriver> DRIVERS = Map.of(
            Part.CAT3614, new Cat3614(),
            Part.CAT3616, new Cat3616(),
            Part.CAT3643, new Cat3643(),
            Part.CAT3648, new Cat3648(),
            Part.CAT3649, new Cat3649());

    final VirtualTime time = new VirtualTime();
    final RecordingTransport transport = new RecordingTransport(time);
    final List<String> log = new CopyOnWriteArrayList<>();
    final Set<Light> services = ConcurrentHashMap.newKeySet();
    final Listeners listeners = new Listeners(time, log::add);
    final DeviceRegistry registry;
    private final Map<Part, Long> drivers = new HashMap<>();
    private long transportId;
    private long ids;

    /** The patience is real time. */
    TestBoard(Path data, Duration patience) {
        registry = new DeviceRegistry(
                time,
                new StateStore(data, time, log::add),
                listeners,
                light -> {
                    services.add(light);
                    return () -> services.remove(light);
                },
                patience,
                log::add);
        List.of(Part.values()).forEach(this::startDriver);
        startTransport();
    }

    /** From a part and {@code key=value} words; it is on line 1 unless they say otherwise. */
    static Map<String, String> settings(Part part, String... words) {
        Map<String, String> settings = new HashMap<>(Map.of("chip", part.name(), "transport", "rec", "pin", "1"));
        settings.putAll(
                switch (part) {
                    case CAT3616 -> Map.of("pin.enm", "m", "pin.ens", "s");
                    case CAT3643 -> Map.of("rset", "3.3k");
                    case CAT3648 -> Map.of("rset", "3k");
                    default -> Map.of();
                });
        settings.putAll(Arguments.pairs(List.of(words), ""));
        return settings;
    }

    /** Stores a device's settings, and gives its first light once that has settled. */
    Light store(String name, Map<String, String> settings) {
        registry.configure(pid(name), Map.copyOf(settings));
        time.pass(Duration.ofMillis(100));
        return lights(name).get(0);
    }

    DeviceRegistry.Entry entry(String name) {
        return registry.obtain(pid(name)).orElseThrow();
    }

    List<Light> lights(String name) {
        return entry(name).lights.all();
    }

    static String pid(String name) {
        return "org.dimwire.device~" + name;
    }

    /** Gives its service id. */
    long install(String chip, int version, LedDriver driver) {
        Provider provider = new Provider(++ids, chip, 0, "driver", new Version(version, 0, 0));
        registry.change(catalog -> catalog.withDriver(provider, driver));
        return provider.id();
    }

    void uninstall(long id) {
        registry.change(catalog -> catalog.withoutDriver(id));
    }

    void startDriver(Part part) {
        drivers.computeIfAbsent(part, absent -> install(part.name(), 1, DRIVERS.get(part)));
    }

    void stopDriver(Part part) {
        if (drivers.containsKey(part)) {
            uninstall(drivers.remove(part));
        }
    }

    void startTransport() {
        if (transportId == 0) {
            transportId = ++ids;
            Provider provider = new Provider(transportId, "rec", 0, "recorder", Version.emptyVersion);
            registry.change(catalog -> catalog.withTransport(provider, transport));
        }
    }

    void stopTransport() {
        long id = transportId;
        transportId = 0;
        registry.change(catalog -> catalog.withoutTransport(id));
    }

    ModelChip chip(int pin) {
        return transport.line(pin).chip;
    }

    double milliamps(int pin, int group) {
        return chip(pin).milliamps(time.now(), group);
    }
}
