package org.dimwire.core.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.Candidate;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.state.Reconciler;
import org.dimwire.core.state.Step;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Tally;

/**
 * One configured chip: its lock, its state, its wires and its channels. The lock is never held while a driver, the
 * framework, a listener or the log is called, and no device takes another's.
 */
public final class Device {
    private final Channels channels;
    private final Supplier<Catalog> catalog;
    private final Scheduler scheduler;
    private final Consumer<String> warn;
    private final Runnable failed;
    private final Tally tally = new Tally();
    private final Connection connection;
    private final DeviceLog log;

    // Fair, so that threads which set levels without pause cannot keep an off, or a departing bundle, waiting.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition changed = lock.newCondition();

    private volatile DeviceState state = new DeviceState.Unconfigured("", Map.of(), Set.of(), Optional.empty());
    private volatile boolean stopping;

    /** {@code failed} runs when the wires have failed and been closed, and must not block. */
    Device(Channels channels, Supplier<Catalog> catalog, Scheduler scheduler, Consumer<String> warn, Runnable failed) {
        this.channels = channels;
        this.catalog = catalog;
        this.scheduler = scheduler;
        this.warn = message -> warn.accept(state.name() + ": " + message);
        this.failed = failed;
        connection = new Connection(
                scheduler,
                tally,
                () -> scheduler.schedule(this::checkWires, 0),
                cause -> scheduler.schedule(() -> this.warn.accept("while releasing its lines: " + cause), 0));
        log = new DeviceLog(tally, scheduler);
    }

    /** Needs no lock. */
    public DeviceState state() {
        return state;
    }

    /** In the order of the chip's groups. Needs no lock. */
    public List<Channel> channels() {
        return channels.all();
    }

    /** Runs an action under the lock, and tells the listeners what it changed. */
    public <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            stopIfAsked();
            return action.get();
        } finally {
            try {
                stopIfAsked();
                announce();
            } finally {
                lock.unlock();
            }
        }
    }

    /** As {@link #locked}, with a result that is taken once the lights' snapshots show the action. */
    public <T> T command(Runnable action, Supplier<T> result) {
        return locked(() -> {
            action.run();
            announce();
            return result.get();
        });
    }

    /** As {@link #locked}, with no result. */
    void run(Runnable action) {
        locked(() -> {
            action.run();
            return true;
        });
    }

    public LightInfo info(Channel channel) {
        return locked(() -> channel.configured() && channels().contains(channel)
                ? Details.of(channel, state, connection, tally, catalog.get())
                : Details.unconfigured(state));
    }

    // What follows is for the lights, which hold the lock.

    public Optional<Problem> problem(Channel channel) {
        return channels().contains(channel) ? problem() : Optional.of(Channels.REMOVED);
    }

    public Level shown(Channel channel) {
        return connection.shown(channel);
    }

    /** Gives up the lock for as long as the condition holds, or until the time is up or the thread is interrupted. */
    public void waitWhile(BooleanSupplier condition, Duration patience) {
        try {
            long left = patience.toNanos();
            while (left > 0 && condition.getAsBoolean()) {
                announce();
                left = changed.awaitNanos(left);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Brings these lights to these levels, and the others to their targets. The result tells why it could not. */
    public Optional<Problem> show(Map<Channel, Level> levels) {
        List<Level> all = channels().stream()
                .map(channel -> levels.getOrDefault(channel, channel.target()))
                .toList();
        if (!reach(all, true) || stopping) {
            stopIfAsked();
            return state.problem();
        }
        return connection.tooSlow();
    }

    /** Puts out each light whose target is dark, and lights none. The result tells why it may not be dark. */
    public Optional<Problem> darken() {
        // A command that is waiting has been overtaken.
        changed.signalAll();
        channels.switchOffStored(state);
        if (connection.isOpen()) {
            List<Level> levels = channels().stream()
                    .map(channel -> channel.target().lit() ? shown(channel) : Level.OFF)
                    .toList();
            if (reach(levels, levels.equals(channels.targets()))) {
                return Optional.empty();
            }
        }
        // Wires that were given up were left low. Nothing is known of those that failed or never opened.
        return state.problem().filter(problem -> problem.status() != Status.WAITING);
    }

    /** Starts a shutdown, and gives up the count. */
    public void forget() {
        connection.forget().ifPresent(this::fail);
    }

    // What follows is for the device's configurator.

    /** Under the lock. If a candidate will not open, the state is what is left of the one before. */
    Optional<Candidate.Failed> apply(Step step) {
        Optional<Candidate.Failed> unopened = connection.rewire(step.actions());
        if (unopened.isEmpty()) {
            state = step.next();
            channels.fit(state);
            channels().forEach(channel -> channel.effect().ifPresent(effect -> effect.frameAt(0)));
        } else if (!connection.isOpen()) {
            state = Reconciler.disconnected(state, Problem.waiting("it is going back to its last good settings"));
        }
        announce();
        changed.signalAll();
        return unopened;
    }

    /** Lights up on a worker, once the shutdown that clears the counter has passed. */
    void settleSoon() {
        run(() -> {
            if (unsettled() && !connection.shown().equals(channels.targets())) {
                scheduler.schedule(this::settle, connection.nanosUntilClear());
            }
        });
    }

    /** Brings the lights to their targets, if they are not there, and logs what is wrong. */
    public void settle() {
        run(() -> {
            if (unsettled()) {
                reach(channels.targets(), true);
            }
        });
        report(false);
    }

    /** Starts the shutdown if its transport has left, so that all such chips wait theirs out together. */
    public void forgetIfOrphaned() {
        run(() -> orphaned().ifPresent(gone -> forget()));
    }

    /** Closes wires that have been lost, or whose transport has left. */
    public void checkWires() {
        run(() -> {
            connection.loss().ifPresent(this::fail);
            orphaned().ifPresent(this::disconnect);
        });
        report(false);
    }

    /** Logs what is wrong, once. A missing driver or transport is usual during a start or a swap, so only if asked. */
    public void report(boolean waitingToo) {
        locked(() -> unlogged(waitingToo)).forEach(warn);
    }

    /** From now on nothing lights it. It never waits: if the device is busy, the thread that has it does the rest. */
    public void beginStop() {
        stopping = true;
        if (lock.tryLock()) {
            try {
                forget();
            } finally {
                lock.unlock();
            }
        }
    }

    /** After {@link #beginStop}, leaves the lines low and released, unless the device stays busy for this long. */
    public void finishStop(long nanos) {
        try {
            if (lock.tryLock() || (nanos > 0 && lock.tryLock(nanos, TimeUnit.NANOSECONDS))) {
                try {
                    stopIfAsked();
                    announce();
                } finally {
                    lock.unlock();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Stops it, and ends its lights. */
    void retire() {
        stopping = true;
        run(() -> channels.replace(List.of()));
        reportIncidents();
    }

    private Optional<Problem> problem() {
        return state instanceof DeviceState.Serving ? connection.tooSlow().or(state::problem) : state.problem();
    }

    /** A line that is too slow is tried again by a command, and by nothing else. */
    private boolean unsettled() {
        return state instanceof DeviceState.Serving && connection.tooSlow().isEmpty();
    }

    /** False if the wires failed. */
    private boolean reach(List<Level> levels, boolean all) {
        Optional<Problem> failure = connection.reach(state.lastGood().orElseThrow(), levels, all, () -> stopping);
        failure.ifPresent(this::fail);
        return failure.isEmpty();
    }

    private Optional<Problem> orphaned() {
        return state instanceof DeviceState.Connected open
                        && !catalog.get().transports().has(open.wiring().transportId())
                ? Optional.of(catalog.get().transports().missing(open.config().transport()))
                : Optional.empty();
    }

    private void fail(Problem why) {
        disconnect(why);
        failed.run();
    }

    private void disconnect(Problem why) {
        connection.close();
        state = Reconciler.disconnected(state, why);
        changed.signalAll();
    }

    private void stopIfAsked() {
        if (stopping && !(state instanceof DeviceState.Stopped)) {
            connection.close();
            state = new DeviceState.Stopped(state.name(), state.claims());
            channels().forEach(Channel::interrupt);
            changed.signalAll();
        }
    }

    private void announce() {
        channels.announce(problem(), connection.shown());
        log.scheduleIncidents(this::reportIncidents);
    }

    private void reportIncidents() {
        locked(log::incidents).ifPresent(warn);
    }

    private List<String> unlogged(boolean waitingToo) {
        Optional<Problem> problem = problem();
        if (stopping || (!waitingToo && problem.map(Problem::status).equals(Optional.of(Status.WAITING)))) {
            return List.of();
        }
        List<String> messages = new ArrayList<>(Details.warnings(state, connection));
        problem.map(Problem::reason).ifPresent(messages::add);
        return log.fresh(messages);
    }
}
