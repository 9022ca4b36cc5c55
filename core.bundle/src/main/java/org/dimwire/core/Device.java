package org.dimwire.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Link;
import org.dimwire.support.Log;
import org.jspecify.annotations.Nullable;

/**
 * One configured chip: its lock, its rig and its lights. The lock is never held while the framework, a listener or the
 * log is called, and no device ever takes another's.
 */
final class Device implements Claims.Owner {
    private static final Log LOG = new Log(Device.class);
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final String pid;
    private final Platform platform;
    private final Consumer<Supplier<List<DeviceLight>>> publisher;
    private final Rig rig;

    // Fair, so that threads which set levels without pause cannot keep a departing bundle waiting.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition changed = lock.newCondition();

    private volatile List<DeviceLight> lights = List.of();
    private volatile String name;

    /** Whether the lights' names are this device's, so that they may be services. */
    private volatile boolean named;

    private volatile boolean leaving;
    private boolean closed;
    private @Nullable Blueprint shaped;
    private @Nullable Link restored;
    private @Nullable Future<?> nextRetry;
    private List<String> logged = List.of();

    /** The publisher is given the way to the lights that should be services, whenever they may have changed. */
    Device(String pid, Platform platform, Consumer<Supplier<List<DeviceLight>>> publisher) {
        this.pid = pid;
        this.platform = platform;
        this.publisher = publisher;
        rig = new Rig(pid, platform, this);
        name = rig.name();
    }

    String pid() {
        return pid;
    }

    String name() {
        return name;
    }

    boolean named() {
        return named;
    }

    List<DeviceLight> lights() {
        return lights;
    }

    @Override
    public String label() {
        return pid.endsWith("~" + name) ? "the device " + name : "the device " + name + " (" + pid + ")";
    }

    @Override
    public void retry() {
        platform.workers().run(() -> {
            reconcile();
            settle();
        });
    }

    /** Takes the settings of its configuration, good or bad, and leaves lighting up to a worker. */
    void configure(Map<String, String> settings) {
        long wait = locked(() -> {
            rig.want(settings);
            reconcileLocked();
            Connection connection = rig.connection();
            return connection == null
                            || connection.link() == restored
                            || targets().stream().noneMatch(Level::lit)
                    ? -1
                    : connection.link().nanosUntilClear();
        });
        publish();
        if (wait >= 0) {
            platform.workers().runAfter(this::settle, wait);
        }
    }

    /** Takes settings only if they work, and returns once they show. */
    void offer(Map<String, String> settings) {
        try {
            run(() -> {
                try {
                    rig.adoptOrRefuse(settings);
                } catch (Obstacle refused) {
                    if (!lights.isEmpty()) {
                        reconcileLocked();
                        settleLocked();
                    }
                    throw new IllegalArgumentException(name + ": " + refused.reason());
                }
                reconcileLocked();
                settleLocked();
            });
        } finally {
            publish();
        }
    }

    /** Looks again at the drivers, transports and lines there are. {@link #settle} then lights up. */
    void reconcile() {
        run(() -> {
            // A device that has not had its first settings yet will look for itself.
            if (!lights.isEmpty()) {
                reconcileLocked();
            }
        });
        publish();
    }

    /** Brings wires that are new, or newly described, to the requested brightness. */
    void settle() {
        run(this::settleLocked);
        report(false);
    }

    /** Starts the shutdown of a chip whose transport is leaving, so that all such chips wait theirs out together. */
    void darken(LongPredicate transportId) {
        run(() -> {
            Connection connection = rig.connection();
            if (connection != null && transportId.test(connection.transportId())) {
                rig.forget();
            }
        });
    }

    /** Unregisters the lights, which still work while their users let go of them. */
    void withdraw() {
        leaving = true;
        publish();
    }

    void close() {
        withdraw();
        run(() -> {
            closed = true;
            rig.disconnect();
            lights.forEach(DeviceLight::retire);
            platform.claims().leave(this);
        });
    }

    /** Logs what is wrong, once. A missing driver or transport is usual during a start or a swap, so only if asked. */
    void report(boolean waitingToo) {
        List<String> fresh = locked(() -> {
            Obstacle obstacle = rig.obstacle();
            if (closed || (obstacle != null && obstacle.status() == Status.WAITING && !waitingToo)) {
                return List.of();
            }
            List<String> messages = new ArrayList<>(shaped == null ? List.of() : shaped.warnings());
            if (obstacle != null) {
                messages.add(obstacle.reason());
            }
            List<String> known = logged;
            logged = List.copyOf(messages);
            messages.removeAll(known);
            return messages;
        });
        fresh.forEach(message -> LOG.warn(name + ": " + message));
    }

    /** Runs an action under the lock, then tells the lights' listeners what it changed. */
    <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            try {
                lights.forEach(DeviceLight::announce);
                retryIfBroken();
            } finally {
                lock.unlock();
            }
        }
    }

    /** For the lights, which hold the lock. */
    Rig rig() {
        return rig;
    }

    /** For the lights: gives up the lock for as long as the condition holds, up to the platform's patience. */
    void waitWhile(BooleanSupplier condition) throws InterruptedException {
        long left = platform.patience().toNanos();
        while (left > 0 && condition.getAsBoolean()) {
            left = changed.awaitNanos(left);
        }
    }

    /** For the lights: brings one group to a level, and the others to where they should be. */
    void drive(int group, Level level) throws Obstacle {
        List<Level> targets = new ArrayList<>(targets());
        targets.set(group, level);
        rig.reach(targets);
    }

    private void run(Runnable action) {
        locked(() -> {
            if (!closed) {
                action.run();
                changed.signalAll();
            }
            return true;
        });
    }

    private List<Level> targets() {
        return lights.stream().map(DeviceLight::target).toList();
    }

    private void publish() {
        publisher.accept(() -> named && !leaving ? lights : List.of());
    }

    private void reconcileLocked() {
        if (closed) {
            return;
        }
        rig.reconcile();
        name = rig.name().replaceAll("[\\p{Cc}\\p{Cf}]", "?");
        Blueprint blueprint = rig.blueprint();
        if (blueprint == null) {
            shapeUnconfigured();
        } else if (shaped == null || !blueprint.equals(shaped)) {
            shape(blueprint);
        }
        platform.claims().keep(this, rig.needs());
        lights.forEach(DeviceLight::resume);
        changed.signalAll();
    }

    /** A device that has never worked has one light, to tell why. */
    private void shapeUnconfigured() {
        if (lights.isEmpty() || !lights.get(0).name().equals(name)) {
            lights.forEach(DeviceLight::retire);
            lights = List.of(new DeviceLight(name, this, platform));
            named = false;
        }
        try {
            if (Blueprint.isName(name)) {
                platform.claims().take(this, List.of(Claims.name(name)));
                named = true;
            }
        } catch (Obstacle taken) {
            // It is listed with its reason all the same, but is no service.
        }
    }

    /** Keeps each light whose name stays. One with a new name carries on from the light that was in its place. */
    private void shape(Blueprint blueprint) {
        List<DeviceLight> before = lights;
        List<DeviceLight> after = new ArrayList<>();
        for (String lightName : blueprint.lightNames()) {
            DeviceLight light = before.stream()
                    .filter(old -> old.name().equals(lightName))
                    .findFirst()
                    .orElseGet(() -> new DeviceLight(lightName, this, platform));
            DeviceLight predecessor = shaped == null ? null : before.get(Math.min(after.size(), before.size() - 1));
            light.fit(blueprint, after.size(), before.contains(light) && shaped != null ? light : predecessor);
            after.add(light);
        }
        before.stream().filter(old -> !after.contains(old)).forEach(DeviceLight::retire);
        lights = List.copyOf(after);
        named = true;
        shaped = blueprint;
        restored = null;
    }

    private void settleLocked() {
        Connection connection = rig.connection();
        if (connection != null && rig.trouble() == null && connection.link() != restored) {
            restored = connection.link();
            try {
                rig.reach(targets());
            } catch (Obstacle failed) {
                // The lights' status tells it.
            }
        }
    }

    /** Hardware gives no sign when it is back, so this is the one thing that is polled. */
    private void retryIfBroken() {
        if (rig.connection() != null) {
            return;
        }
        // No object of a departed transport is kept.
        restored = null;
        Obstacle trouble = rig.trouble();
        if (!closed
                && trouble != null
                && trouble.status() == Status.FAULT
                && (nextRetry == null || nextRetry.isDone())) {
            nextRetry = platform.workers().schedule(this::retry, RETRY_NANOS);
        }
    }
}
