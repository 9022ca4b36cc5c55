package org.dimwire.core.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.Candidate;
import org.dimwire.core.state.Claims;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.state.Reconciler;
import org.dimwire.core.state.Step;
import org.dimwire.core.time.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a device in step with its settings, the drivers and the transports: it surveys them with no lock held, has
 * {@link Reconciler} decide, and has the device carry out the step. If anything changed meanwhile it starts again.
 */
public final class Configurator implements Claims.Owner {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final String pid;
    private final Supplier<Catalog> catalog;
    private final Claims claims;
    private final Scheduler scheduler;
    private final Runnable reshaped;
    private final Device device;
    private final AtomicBoolean retryDue = new AtomicBoolean();

    // Guarded by the device's lock.
    private @Nullable Map<String, String> stored;

    /** Changes that work and are on their way into the store. They lie over whatever it delivers meanwhile. */
    private Map<String, String> amendment = Map.of();

    /** {@code reshaped} runs, with no lock held, whenever the device's lights may have changed. */
    public Configurator(
            String pid,
            Channels channels,
            Supplier<Catalog> catalog,
            Claims claims,
            Scheduler scheduler,
            Consumer<String> warn,
            Runnable reshaped) {
        this.pid = pid;
        this.catalog = catalog;
        this.claims = claims;
        this.scheduler = scheduler;
        this.reshaped = reshaped;
        device = new Device(channels, catalog, scheduler, warn, this::retryLater);
    }

    public String pid() {
        return pid;
    }

    public Device device() {
        return device;
    }

    @Override
    public String label() {
        String name = device.state().name();
        return pid.endsWith("~" + name) ? "the device " + name : "the device " + name + " (" + pid + ")";
    }

    @Override
    public void retry() {
        scheduler.schedule(this::reconcileAndSettle, 0);
    }

    /** Takes the stored settings, good or bad, and leaves lighting up to a worker. */
    public void configure(Map<String, String> settings) {
        device.run(() -> stored = settings);
        reconcile();
        device.settleSoon();
    }

    /**
     * Takes changes only if they work at once, and returns once they show. They hold until {@link #endAmendment}.
     *
     * @return why they do not work
     */
    public Optional<Problem> amend(Map<String, String> changes) {
        List<Candidate.Failed> unopened = new ArrayList<>();
        Optional<Problem> refusal = reconcile(Optional.of(changes), unopened);
        if (refusal.isPresent()) {
            reconcile(Optional.empty(), unopened);
        }
        device.settle();
        reshaped.run();
        return refusal;
    }

    /** Goes by the stored settings alone again, whether or not they have the changes by now. */
    public void endAmendment() {
        device.run(() -> amendment = Map.of());
        reconcileAndSettle();
    }

    /** Looks again at the drivers, transports and lines that there are. {@link Device#settle} then lights up. */
    public void reconcile() {
        reconcile(Optional.empty(), new ArrayList<>());
        reshaped.run();
    }

    /** Leaves the device dark for good, and its names and lines to others. */
    public void close() {
        device.retire();
        claims.leave(this, device.state().claims());
    }

    private void reconcileAndSettle() {
        reconcile();
        device.settle();
    }

    private void retryLater() {
        if (retryDue.compareAndSet(false, true)) {
            scheduler.schedule(
                    () -> {
                        retryDue.set(false);
                        reconcileAndSettle();
                    },
                    RETRY_NANOS);
        }
    }

    /** Adds to the candidates that would not open, and gives the reason if the wanted settings do not serve. */
    private Optional<Problem> reconcile(Optional<Map<String, String>> trial, List<Candidate.Failed> unopened) {
        while (true) {
            Optional<Survey> survey = device.locked(() -> survey(trial));
            if (survey.isEmpty()) {
                return device.state().problem();
            }
            List<Candidate.Failed> known = new ArrayList<>(unopened);
            if (trial.isEmpty()) {
                known.addAll(survey.get().state().givenUp());
            }
            Reconciler.Options options = survey.get().options(known);
            Optional<Step> done = device.locked(
                    () -> survey(trial).equals(survey) ? step(options, trial, unopened) : Optional.empty());
            if (done.isPresent()) {
                return done.get().refusal();
            }
        }
    }

    /** Empty if there is nothing to do: the device has stopped, or has had no settings yet. */
    private Optional<Survey> survey(Optional<Map<String, String>> trial) {
        if (device.state() instanceof DeviceState.Stopped
                || (stored == null && amendment.isEmpty() && trial.isEmpty())) {
            return Optional.empty();
        }
        Map<String, String> wanted = Keys.amend(stored == null ? Map.of() : stored, trial.orElse(amendment));
        return Optional.of(new Survey(pid, device.state(), wanted, catalog.get()));
    }

    /** Empty if a candidate would not open. */
    private Optional<Step> step(
            Reconciler.Options options, Optional<Map<String, String>> trial, List<Candidate.Failed> unopened) {
        DeviceState state = device.state();
        Step step = claims.decide(
                this,
                view -> trial.isPresent()
                        ? Reconciler.trial(state, options, view)
                        : Reconciler.next(state, options, view));
        if (trial.isPresent() && step.refusal().isPresent()) {
            return Optional.of(step);
        }
        Optional<Candidate.Failed> failed = device.apply(step);
        claims.settle(this, state.claims(), step.next().claims(), device.state().claims());
        if (failed.isPresent()) {
            unopened.add(failed.get());
            return Optional.empty();
        }
        trial.ifPresent(changes -> amendment = changes);
        if (step.actions().contains(new Step.Retry())) {
            retryLater();
        }
        return Optional.of(step);
    }
}
