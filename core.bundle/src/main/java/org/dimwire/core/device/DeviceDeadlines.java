package org.dimwire.core.device;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.dimwire.core.time.Scheduler;

/**
 * Tells whether one device hangs, and whether it may be lit although it should be dark. Any thread may call any method,
 * and no method needs the device's lock, because the thread that hangs holds that lock.
 */
final class DeviceDeadlines {
    /** How long the wires may take to answer, and how late darkness may be. */
    static final long HANG_THRESHOLD = TimeUnit.SECONDS.toNanos(1);

    private final Scheduler clock;
    private final Supplier<Optional<Connection>> connection;

    /** For each command that is to darken a light and has not done so yet, its future and the time when it is due. */
    private final Map<CompletableFuture<?>, Long> deadlines = new ConcurrentHashMap<>();

    DeviceDeadlines(Scheduler clock, Supplier<Optional<Connection>> connection) {
        this.clock = clock;
        this.connection = connection;
    }

    /**
     * Notes that a light should be dark in this many nanoseconds, unless {@code done} has completed by then. Commands that
     * share a future have the deadline of the first.
     */
    // The chained step cannot fail, and futures are compared by identity.
    @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
    void expectDark(long nanos, CompletableFuture<?> done) {
        if (deadlines.putIfAbsent(done, clock.now() + nanos) == null) {
            done.whenComplete((result, failure) -> deadlines.remove(done));
        }
    }

    /** Runs a command that is to darken a light, and expects it to return within this many nanoseconds. */
    <T> T runWithDeadline(long nanos, Supplier<T> command) {
        CompletableFuture<Boolean> returned = new CompletableFuture<>();
        expectDark(nanos, returned);
        try {
            return command.get();
        } finally {
            returned.complete(true);
        }
    }

    /** Whether the wires do not answer, or a command to darken a light has not reached them in time. */
    boolean hangs() {
        return connection
                .get()
                .filter(open -> open.inUseFor(HANG_THRESHOLD) || late())
                .isPresent();
    }

    boolean mayBeLit() {
        return connection.get().filter(Connection::mayBeLit).isPresent();
    }

    /** Whether a command to darken a light has not reached the wires in time, and the chip may be lit. */
    boolean darknessOverdue() {
        return late() && mayBeLit();
    }

    private boolean late() {
        return deadlines.values().stream().anyMatch(deadline -> clock.now() - deadline >= HANG_THRESHOLD);
    }
}
