package org.dimwire.core;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.dimwire.api.Light;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.cat3614.Cat3614;
import org.dimwire.cat3616.Cat3616;
import org.dimwire.cat3643.Cat3643;
import org.dimwire.cat3648.Cat3648;
import org.dimwire.cat3649.Cat3649;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.Keys;
import org.dimwire.core.device.Listeners;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.time.Scheduler;
import org.dimwire.support.Arguments;
import org.dimwire.support.Provider;
import org.osgi.framework.Version;

/** Core without a framework: the real drivers, a recording transport, and virtual time or real threads. */
final class TestBoard {
    static final Map<Part, LedDriver> DRIVERS = Map.of(
            Part.CAT3614, new Cat3614(),
            Part.CAT3616, new Cat3616(),
            Part.CAT3643, new Cat3643(),
            Part.CAT3648, new Cat3648(),
            Part.CAT3649, new Cat3649());

    /** Configuration Admin's disk. */
    interface Saving {
        /** The settings are null for a deletion. */
        void save(String pid, Map<String, String> settings) throws IOException;
    }

    /** Null on a board with real threads. */
    final VirtualTime time;

    final RecordingTransport transport;
    final List<String> log = new CopyOnWriteArrayList<>();
    final Set<Light> services = ConcurrentHashMap.newKeySet();

    /** What Configuration Admin would have, by PID. */
    final Map<String, Map<String, String>> stored = new ConcurrentSkipListMap<>();

    volatile Runnable inRegister = () -> {};
    volatile Runnable inUnregister = () -> {};

    volatile Saving saving = (pid, settings) -> {};

    /** The thread on which Configuration Admin delivers what it has stored. */
    volatile Executor deliveries = Runnable::run;

    /** False while Felix's Configuration Admin has not yet delivered the devices since its own start. */
    volatile boolean deliversDeletions = true;

    volatile DeviceChanges changes;
    volatile Listeners listeners;
    volatile DeviceRegistry registry;

    private final Scheduler scheduler;
    private final Path data;
    private final Duration patience;
    private final Map<Part, Long> drivers = new HashMap<>();
    private Catalog installed = Catalog.EMPTY;
    private long transportId;
    private long ids;

    /** The patience is real time, whatever the scheduler. */
    TestBoard(Path data, Duration patience, Scheduler scheduler) {
        this.data = data;
        this.patience = patience;
        this.scheduler = scheduler;
        time = scheduler instanceof VirtualTime virtual ? virtual : null;
        transport = new RecordingTransport(time);
        startCore();
        List.of(Part.values()).forEach(this::startDriver);
        startTransport();
    }

    TestBoard(Path data, Duration patience) {
        this(data, patience, new VirtualTime());
    }

    /** Stops core and starts it again, with the stored settings and the same drivers and transport. */
    void restart() {
        restart(() -> {});
    }

    /** The action runs when the new core knows which devices are stored, but has been given none of them. */
    void restart(Runnable beforeDeliveries) {
        registry.close();
        startCore();
        registry.updateCatalog(empty -> installed);
        stored.keySet().forEach(registry::expect);
        beforeDeliveries.run();
        stored.forEach(registry::configure);
        registry.finishStart();
    }

    private void startCore() {
        listeners = new Listeners(scheduler, log::add);
        registry = new DeviceRegistry(
                scheduler,
                new StateStore(data, scheduler, log::add),
                listeners,
                light -> {
                    inRegister.run();
                    if (services.stream().anyMatch(other -> other.name().equals(light.name()))) {
                        transport.misuse.add("two services are named " + light.name());
                    }
                    services.add(light);
                    return () -> {
                        services.remove(light);
                        inUnregister.run();
                    };
                },
                patience,
                log::add);
        changes = new DeviceChanges(registry, new Admin());
    }

    /** Stands in for Configuration Admin. */
    private final class Admin implements StoredSettings {
        @Override
        public Map<String, String> read(String pid) {
            return stored.get(pid);
        }

        @Override
        public Optional<Map<String, String>> asDelivered(String pid) {
            return Optional.ofNullable(stored.get(pid));
        }

        @Override
        public void create(String pid, Map<String, String> settings) throws IOException {
            amend(pid, settings);
        }

        @Override
        public void amend(String pid, Map<String, String> changes) throws IOException {
            saving.save(pid, Keys.amend(stored.getOrDefault(pid, Map.of()), changes));
            // Saving may take long, and another writer may have stored settings meanwhile.
            Map<String, String> settings = Keys.amend(stored.getOrDefault(pid, Map.of()), changes);
            stored.put(pid, settings);
            deliveries.execute(() -> registry.configure(pid, settings));
        }

        @Override
        public void afterDeliveries(Runnable action) {
            deliveries.execute(action);
        }

        @Override
        public void delete(String pid) throws IOException {
            saving.save(pid, null);
            stored.remove(pid);
            if (deliversDeletions) {
                deliveries.execute(() -> registry.remove(pid));
            }
        }
    }

    private void change(UnaryOperator<Catalog> change) {
        installed = change.apply(installed);
        registry.updateCatalog(change);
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
        deliver(name, settings);
        if (time == null) {
            entry(name).setup.awaitIdle(Duration.ofMinutes(1).toNanos());
        } else {
            time.pass(Duration.ofMillis(100));
        }
        return lights(name).get(0);
    }

    /** Stores a device's settings, and returns when Configuration Admin's thread would. */
    void deliver(String name, Map<String, String> settings) {
        stored.put(pid(name), Map.copyOf(settings));
        registry.configure(pid(name), Map.copyOf(settings));
    }

    /** Changes a device as {@code Devices.configure} does. The action runs between the trial and the storing. */
    void configure(String name, Map<String, String> changes, Runnable beforeStoring) {
        saving = (pid, settings) -> beforeStoring.run();
        try {
            boolean hasItsFirstName = registry.holder(name).equals(Optional.of(entry(name)));
            this.changes.configure(hasItsFirstName ? name : pid(name), changes);
        } finally {
            saving = (pid, settings) -> {};
        }
    }

    void configure(String name, String... words) {
        changes.configure(name, Arguments.pairs(List.of(words), ""));
    }

    void fillTheDisk() {
        saving = (pid, settings) -> {
            throw new IOException("the disk is full");
        };
    }

    void delete(String name) {
        stored.remove(pid(name));
        registry.remove(pid(name));
    }

    DeviceRegistry.Entry entry(String name) {
        return registry.entries().stream()
                .filter(entry -> entry.pid.equals(pid(name)))
                .findFirst()
                .orElseThrow();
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
        change(catalog -> catalog.withDriver(provider, driver));
        return provider.id();
    }

    void uninstall(long id) {
        change(catalog -> catalog.withoutDriver(id));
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
            change(catalog -> catalog.withTransport(provider, transport));
        }
    }

    void stopTransport() {
        long id = transportId;
        transportId = 0;
        if (id != 0) {
            change(catalog -> catalog.withoutTransport(id));
        }
    }

    ModelChip chip(int pin) {
        return transport.line(pin).chip;
    }

    double milliamps(int pin, int group) {
        return chip(pin).milliamps(transport.line(pin).time.now(), group);
    }
}
