package org.dimwire.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.Problem;
import org.dimwire.core.device.Claims;
import org.dimwire.core.device.Device;
import org.dimwire.core.device.DeviceSetup;
import org.dimwire.core.device.Environment;
import org.dimwire.core.device.HangScan;
import org.dimwire.core.device.Listeners;
import org.dimwire.core.device.PendingOff;
import org.dimwire.core.light.DeviceLights;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.time.Pacing;
import org.dimwire.core.time.Scheduler;

/**
 * All devices, by PID, with the drivers and transports that they share. The registry does not use OSGi. It never drives
 * a wire or changes a service on the caller's thread: it asks each device's jobs to run, and waits for a limited time.
 */
final class DeviceRegistry {
    /** The limit for {@link #add}, which stored devices may exceed. This many devices fit into a heap of 64 MB. */
    static final int MOST_DEVICES = 2000;

    /** How long a stop or a removal waits for a device to go dark. */
    static final long DARKENING_TIMEOUT = TimeUnit.SECONDS.toNanos(1);

    /** How long a change of settings waits. Opening the first GPIO line of a slow board takes seconds. */
    static final long CHANGE_TIMEOUT = TimeUnit.SECONDS.toNanos(30);

    /** When all devices are to go dark, they do so a few at a time for this long, and then all the rest at once. */
    private static final long PACED_DARKENING = TimeUnit.MILLISECONDS.toNanos(400);

    /** How often a long wait checks whether core is stopping, or the stored settings have changed again. */
    private static final long LOOK_AGAIN = TimeUnit.MILLISECONDS.toNanos(100);

    /** The parts of one device. */
    final class Entry {
        final String pid;
        final DeviceSetup setup;
        final DeviceLights lights;
        final Versions versions = new Versions();

        private Entry(String pid) {
            this.pid = pid;
            Device device = new Device(pid, environment, this::wiresFailed);
            lights = new DeviceLights(device, registrar, scheduler);
            setup = new DeviceSetup(pid, device, lights, environment, unreleased::remove);
            unreleased.add(setup);
        }

        private void wiresFailed() {
            setup.retryLater();
        }

        Device device() {
            return setup.device();
        }

        String name() {
            return device().state().name();
        }

        boolean isCalled(String id) {
            return name().equalsIgnoreCase(id)
                    || pid.equals(id)
                    || versions.handle().equals(id);
        }

        /** How a message names the device to a caller that has used this id. A handle means nothing to a person. */
        String label(String id) {
            return versions.handle().equals(id) ? name() : id;
        }

        /** A removed device keeps its entry until Configuration Admin has delivered the removal. */
        boolean removed() {
            return device().whyEnded().equals(Optional.of(Problem.REMOVED));
        }
    }

    private final Scheduler scheduler;
    private final Environment environment;
    private final DeviceLights.Registrar registrar;
    private final AtomicReference<Catalog> catalog = new AtomicReference<>(Catalog.EMPTY);
    private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();
    /** The stored devices that Configuration Admin has yet to deliver. They are not listed, but an off reaches them. */
    private final Map<String, Entry> awaited = new ConcurrentHashMap<>();

    private final Turns turns = new Turns();

    /** The devices that may have wires open. A removed device is among them until it has closed its wires. */
    private final Set<DeviceSetup> unreleased = Collections.synchronizedSet(new LinkedHashSet<>());

    /** Completed, and replaced, whenever Configuration Admin has delivered something. */
    private final AtomicReference<CompletableFuture<Boolean>> nextDelivery =
            new AtomicReference<>(new CompletableFuture<>());

    private volatile boolean started;
    private volatile boolean stopped;

    /** {@code patience} is how long a command waits for a driver or a transport. */
    DeviceRegistry(
            Scheduler scheduler,
            StateStore store,
            Listeners listeners,
            DeviceLights.Registrar registrar,
            Duration patience,
            Consumer<String> warn) {
        this.scheduler = scheduler;
        this.registrar = registrar;
        HangScan hangScan = new HangScan(
                scheduler, () -> setups().stream().map(DeviceSetup::device).toList());
        environment = new Environment(
                scheduler, catalog::get, store, listeners, new Claims(), hangScan, warn, () -> started, patience);
    }

    Scheduler scheduler() {
        return scheduler;
    }

    Turns turns() {
        return turns;
    }

    Collection<Entry> entries() {
        return entries.values();
    }

    Optional<Entry> entry(String pid) {
        return Optional.ofNullable(entries.get(pid));
    }

    /** The device that has claimed this name, for itself or for one of its lights. */
    Optional<Entry> holder(String name) {
        return environment.claims().holderOf(name).flatMap(this::entry);
    }

    /** See {@link HangScan#overdue}. This also works after {@link #close}. */
    List<String> overdueDarkness() {
        return environment.hangScan().overdue();
    }

    /** Gives a device the settings that Configuration Admin has delivered, and creates the device if it is new. */
    void configure(String pid, Map<String, String> settings) {
        Optional<Entry> device;
        synchronized (this) {
            device = stopped ? Optional.empty() : Optional.of(entries.computeIfAbsent(pid, this::awaitedOrNew));
            device.ifPresent(entry -> entry.setup.configure(settings));
        }
        device.ifPresent(entry -> entry.setup.awaitFirstClaim());
        nextDelivery.getAndSet(new CompletableFuture<>()).complete(true);
    }

    /**
     * Removes a device whose configuration Configuration Admin has deleted. A device that is just being added stays,
     * because the news is then about an earlier device of the same PID. This never waits.
     */
    synchronized void remove(String pid) {
        entry(pid)
                .filter(entry -> entry.removed() || entry.setup.delivered().isPresent())
                .ifPresent(this::remove);
    }

    /** Removes this device, but not a later device of the same PID. This never waits. */
    synchronized void remove(Entry entry) {
        if (entries.remove(entry.pid, entry)) {
            entry.setup.remove();
            nextDelivery.getAndSet(new CompletableFuture<>()).complete(true);
        }
    }

    /** Notes that a device is stored, and that Configuration Admin is going to deliver it unless it has done so. */
    synchronized void expect(String pid) {
        if (!stopped && !entries.containsKey(pid)) {
            awaited.computeIfAbsent(pid, Entry::new);
        }
    }

    /** Undoes {@link #expect} for a device whose configuration has been deleted. */
    synchronized void stopExpecting(String pid) {
        Optional.ofNullable(awaited.remove(pid)).ifPresent(entry -> entry.setup.remove());
    }

    /** Creates a device that has no settings yet. Call {@link #discardIfUnstored} once its settings have been tried. */
    synchronized Entry add(String name, String pid) {
        if (stopped) {
            throw new LightException(Problem.STOPPING.reason());
        }
        if (entries.size() >= MOST_DEVICES) {
            throw new IllegalArgumentException(
                    name + ": there are " + entries.size() + " devices already, which is the limit; remove one first");
        }
        return entries.computeIfAbsent(pid, this::awaitedOrNew);
    }

    /** Removes a new device unless settings have been stored for it, and waits for its lines to be released. */
    void discardIfUnstored(Entry entry) {
        synchronized (this) {
            if (entry.setup.delivered().isPresent() || !entries.remove(entry.pid, entry)) {
                return;
            }
        }
        entry.setup.remove();
        entry.setup.awaitRelease();
    }

    /** Returns once the device has been given the stored settings, or has been removed if none are stored. */
    void awaitSettings(String pid, Supplier<Optional<Map<String, String>>> stored) {
        awaitDelivery(pid, () -> stored.get().equals(entry(pid).flatMap(entry -> entry.setup.delivered())));
    }

    /** Returns once {@code delivered} is true. It is asked again whenever Configuration Admin has delivered something. */
    void awaitDelivery(String pid, BooleanSupplier delivered) {
        long deadline = scheduler.now() + CHANGE_TIMEOUT;
        while (true) {
            Future<?> delivery = Objects.requireNonNull(nextDelivery.get());
            if (stopped) {
                throw new LightException(Problem.STOPPING.reason() + "; stored settings apply at its next start");
            }
            if (delivered.getAsBoolean()) {
                return;
            }
            if (scheduler.now() - deadline > 0) {
                throw new LightException("Configuration Admin has not delivered " + pid + " in 30 s");
            }
            scheduler.await(delivery, LOOK_AGAIN);
        }
    }

    /** Returns false if the device still hangs after {@link #CHANGE_TIMEOUT}. The wait ends early if core stops. */
    boolean awaitIdle(DeviceSetup setup) {
        long patience = LOOK_AGAIN;
        while (!stopped && !setup.awaitIdle(patience) && patience < CHANGE_TIMEOUT) {
            patience += LOOK_AGAIN;
        }
        return patience < CHANGE_TIMEOUT;
    }

    /** Notes that a driver or a transport has come or gone, and waits for the devices that may use it. */
    void updateCatalog(UnaryOperator<Catalog> change) {
        Catalog before = catalog.getAndUpdate(change);
        if (stopped) {
            return;
        }
        Catalog after = change.apply(before);
        List<String> names = Stream.concat(before.namesMissingFrom(after), after.namesMissingFrom(before))
                .toList();
        List<String> transportsGone = new ArrayList<>(before.transports().names());
        transportsGone.removeAll(after.transports().names());

        List<DeviceSetup> users = new ArrayList<>();
        List<DeviceSetup> troubled = new ArrayList<>();
        for (DeviceSetup setup : setups()) {
            transportsGone.forEach(setup::warnOfKeysOf);
            if (names.stream().anyMatch(setup::mayUse)) {
                users.add(setup);
            } else if (setup.device().state().problem().isPresent()) {
                troubled.add(setup);
            }
        }
        Pacing.start(users, DeviceSetup::catalogChanged, DeviceSetup::awaitCatalogFollowed);
        // The error message of a troubled device may list the installed drivers or transports, so refresh it.
        Pacing.start(troubled, DeviceSetup::catalogChanged, DeviceSetup::awaitCatalogFollowed);
        users.forEach(DeviceSetup::awaitCatalogFollowed);
    }

    /** Waits until every device has its settings. From now on a missing driver or transport is logged. */
    void finishStart() {
        // A device that releases a name or a line wakes another device, which this loop may have passed already. So
        // repeat until a round wakes no device.
        long deadline = scheduler.now() + CHANGE_TIMEOUT;
        for (long seen = -1; seen != environment.claims().wakings() && deadline - scheduler.now() > 0; ) {
            seen = environment.claims().wakings();
            setups().forEach(this::awaitIdle);
        }
        // Set the flag last. A device whose setup began before its transport arrived must not log it as missing.
        started = true;
        entries().forEach(entry -> entry.device().log().reportProblems(true));
    }

    /** Switches every light off, and returns the states of the listed lights, sorted by name. */
    List<LightState> switchAllOff() {
        Set<DeviceSetup> all = new LinkedHashSet<>(setups());
        // A device of a stopped core has no wires any more, but its off must still be recorded.
        entries().forEach(entry -> all.add(entry.setup));
        Map<DeviceSetup, PendingOff> offs = new LinkedHashMap<>();
        long deadline = scheduler.now() + DARKENING_TIMEOUT;
        environment.store().switchAllOff();
        darken(
                List.copyOf(all),
                setup -> offs.put(setup, setup.device().darkening().beginOff()));
        CompletableFuture<Boolean> stored = environment.store().storeAllOffs();
        List<LightState> states = new ArrayList<>();
        offs.forEach((setup, off) -> off.await().stream()
                .filter(state -> state.status() == LightState.Status.FAULT
                        || setup.delivered().isPresent())
                .forEach(states::add));
        scheduler.await(stored, deadline - scheduler.now());
        states.sort(Comparator.comparing(LightState::name, String.CASE_INSENSITIVE_ORDER));
        return List.copyOf(states);
    }

    /**
     * Leaves every line low for good. This waits up to a second for the wires, and not at all for listeners or users of
     * lights. It then writes the state file.
     */
    void stop() {
        synchronized (this) {
            stopped = true;
        }
        List<DeviceSetup> all = setups();
        darken(all, setup -> setup.end(Problem.STOPPING));
        long deadline = scheduler.now() + DARKENING_TIMEOUT;
        all.forEach(setup -> setup.device().darkening().awaitDark(deadline - scheduler.now()));
        environment.hangScan().check();
        environment.store().flush();
    }

    /**
     * Stops, unregisters the lights, and gives each running setup job a second to end. Such a job may be opening a line
     * that it must release again, and a framework may refuse to load core's classes once core has been replaced.
     */
    void close() {
        stop();
        List<DeviceLights> all = entries().stream().map(entry -> entry.lights).toList();
        Pacing.start(all, DeviceLights::withdraw, DeviceLights::awaitIdle);
        all.forEach(DeviceLights::awaitIdle);
        setups().forEach(setup -> setup.awaitIdle(DARKENING_TIMEOUT));
        environment.store().close();
    }

    private Entry awaitedOrNew(String pid) {
        return Objects.requireNonNullElseGet(awaited.remove(pid), () -> new Entry(pid));
    }

    private void darken(List<DeviceSetup> devices, Consumer<DeviceSetup> begin) {
        long pacedUntil = scheduler.now() + PACED_DARKENING;
        Pacing.start(devices, begin, setup -> setup.device().darkening().awaitDark(pacedUntil - scheduler.now()));
    }

    private List<DeviceSetup> setups() {
        return new ArrayList<>(unreleased);
    }
}
