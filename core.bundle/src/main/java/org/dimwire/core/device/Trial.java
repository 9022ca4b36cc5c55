package org.dimwire.core.device;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.LightException;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Problem;
import org.dimwire.core.time.Scheduler;

/** A change of settings that is tried on its device, and is stored only if it works there. */
public final class Trial {
    /** Stores the change. The device's setup job calls this before the change takes effect. */
    public interface Storing {
        void store() throws IOException;
    }

    private final Map<String, String> changes;
    private final Storing storing;

    /** Why the change is refused, or empty once it is being stored. From then on it can no longer be refused. */
    private final CompletableFuture<Optional<Problem>> refusal = new CompletableFuture<>();

    /** What the storing threw, or empty if the change has been stored. */
    private final CompletableFuture<Optional<Throwable>> storingFailure = new CompletableFuture<>();

    public Trial(Map<String, String> changes, Storing storing) {
        this.changes = Map.copyOf(changes);
        this.storing = storing;
    }

    /**
     * Returns once the change has been stored.
     *
     * @param name how messages name the device
     * @param patienceNanos how long the device may take to try the change
     * @throws IllegalArgumentException if the change does not work
     * @throws LightException if the change could not be tried, or could not be stored
     */
    public void awaitStored(String name, Scheduler scheduler, long patienceNanos) {
        scheduler.await(refusal, patienceNanos);
        // This has no effect if the setup job has already refused the change or begun to store it. Otherwise that job
        // will close any wires that it opens for the change.
        refuse(Problem.NOT_ANSWERING);
        refusal.join().ifPresent(why -> {
            throw List.of(Problem.STOPPING, Problem.REMOVED, Problem.NOT_ANSWERING)
                            .contains(why)
                    ? new LightException(name + ": " + why.reason())
                    : why.refusal(name);
        });
        storingFailure.join().ifPresent(failure -> {
            throw notStored(name, failure);
        });
    }

    public static LightException notStored(String name, Throwable failure) {
        return new LightException(name + ": Configuration Admin cannot store the change: " + failure.getMessage());
    }

    Map<String, String> appliedTo(Map<String, String> settings) {
        return Keys.amend(settings, changes);
    }

    boolean undecided() {
        return !refusal.isDone();
    }

    boolean stored() {
        return storingFailure.isDone() && storingFailure.join().isEmpty();
    }

    void refuse(Problem why) {
        refusal.complete(Optional.of(why));
    }

    /** Stores the change unless it has been refused, and returns whether it is stored. */
    boolean store() {
        if (refusal.complete(Optional.empty())) {
            try {
                storing.store();
                storingFailure.complete(Optional.empty());
            } catch (Throwable failure) {
                storingFailure.complete(Optional.of(failure));
            }
        }
        return stored();
    }
}
