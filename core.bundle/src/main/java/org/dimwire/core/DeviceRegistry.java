package org.dimwire.core;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.device.Channels;
import org.dimwire.core.device.Configurator;
import org.dimwire.core.device.Device;
import org.dimwire.core.device.Listeners;
import org.dimwire.core.light.DeviceLights;
import org.dimwire.core.state.Claims;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.time.Scheduler;

/** All devices, by PID, with the drivers and transports that they share. It knows nothing of OSGi. */
final class DeviceRegistry {
    /** How long a stop waits for devices whose transport has not returned. */
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** The parts of one device. */
    final class Entry {
        final String pid;
        final Configurator configurator;
        final Device device;
        final DeviceLights lights;

        private Entry(String pid) {
            this.pid = pid;
            Channels channels = new Channels(store, listeners, claims);
            configurator = new Configurator(pid, channels, catalog::get, claims, scheduler, warn, this::publish);
            device = configurator.device();
            lights = new DeviceLights(device, patience, scheduler, registrar);
        }

        private void publish() {
            lights.publish();
        }
    }

    private final Scheduler scheduler;
    private final StateStore store;
    private final Listeners listeners;
    private final DeviceLights.Registrar registrar;
    private final Duration patience;
    private final Consumer<String> warn;
    private final Claims claims = new Claims();
    private final AtomicReference<Catalog> catalog = new AtomicReference<>(Catalog.EMPTY);
    private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();
    private volatile boolean started;
    private boolean stopped;

    /** The patience is how long a command waits for a driver or a transport. */
    DeviceRegistry(
            Scheduler scheduler,
            StateStore store,
            Listeners listeners,
            DeviceLights.Registrar registrar,
            Duration patience,
            Consumer<String> warn) {
        this.scheduler = scheduler;
        this.store = store;
        this.listeners = listeners;
        this.registrar = registrar;
        this.patience = patience;
        this.warn = warn;
    }

    Collection<Entry> entries() {
        return entries.values();
    }

    /** The device that holds a device's or a light's name. */
    Optional<Entry> holder(String name) {
        return claims.holder(Claims.name(name)).map(owner -> entries.get(((Configurator) owner).pid()));
    }

    /** The device of a PID, made if it is new. Empty once core is stopping. */
    synchronized Optional<Entry> obtain(String pid) {
        return stopped ? Optional.empty() : Optional.of(entries.computeIfAbsent(pid, Entry::new));
    }

    /** Gives a device the settings that are stored for it. */
    void configure(String pid, Map<String, String> settings) {
        obtain(pid).ifPresent(entry -> {
            entry.configurator.configure(settings);
            entry.device.report(started);
        });
    }

    /** The lights still work while their users let go of them. */
    void remove(String pid) {
        Entry entry = entries.get(pid);
        if (entry != null) {
            entry.lights.withdraw();
            // It stays known until its lines are released, in case its transport leaves meanwhile.
            entry.configurator.close();
            entries.remove(pid, entry);
        }
    }

    /** Deletes what is stored for a light that has been removed. */
    void forget(String light) {
        store.remove(light);
    }

    /**
     * Returns once no wires of a departed transport are open, and every light that can be is restored. It goes in
     * rounds, so that the shutdowns run side by side.
     */
    void change(UnaryOperator<Catalog> change) {
        catalog.updateAndGet(change);
        entries().forEach(entry -> entry.device.forgetIfOrphaned());
        entries().forEach(entry -> entry.device.checkWires());
        entries().forEach(entry -> entry.configurator.reconcile());
        entries().forEach(entry -> entry.device.settle());
    }

    /** Start-up is over: from now on a device that lacks its driver or transport is worth a warning. */
    void finishStart() {
        started = true;
        entries().forEach(entry -> entry.device.settle());
        entries().forEach(entry -> entry.device.report(true));
    }

    /** Leaves every line low for good. It calls no listener and no consumer, and no busy device delays another. */
    void stop() {
        synchronized (this) {
            stopped = true;
        }
        List<Entry> all = List.copyOf(entries());
        all.forEach(entry -> entry.device.beginStop());
        all.forEach(entry -> entry.device.finishStop(0));
        long deadline = scheduler.now() + STOP_NANOS;
        all.forEach(entry -> entry.device.finishStop(deadline - scheduler.now()));
        store.flush();
    }

    /** Stops, and then unregisters the lights. */
    void close() {
        stop();
        List.copyOf(entries.keySet()).forEach(this::remove);
        store.flush();
    }
}
