package org.dimwire.core.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Problem;
import org.dimwire.core.time.Job;
import org.dimwire.core.wire.Tally;
import org.dimwire.support.Text;

/**
 * Logs each problem of a device once, and the news of its {@link Tally} at most once a minute. The log is never written
 * with the device's lock held.
 */
public final class DeviceLog {
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Device device;
    private final Tally tally;
    private final Environment environment;
    private final Job problems;
    private final Job incidents;
    private List<String> logged = List.of();
    private Optional<Problem> latest = Optional.empty();
    private volatile long quietUntil;
    private final AtomicBoolean overdueLogged = new AtomicBoolean();
    private final AtomicBoolean unstoredOffLogged = new AtomicBoolean();
    private final AtomicBoolean hangLogged = new AtomicBoolean();

    DeviceLog(Device device, Tally tally, Environment environment) {
        this.device = device;
        this.tally = tally;
        this.environment = environment;
        problems = new Job(environment.scheduler(), () -> reportProblems(false));
        incidents = new Job(environment.scheduler(), this::reportIncidents);
        quietUntil = environment.scheduler().now();
    }

    /**
     * Logs the problems that have not been logged yet. A driver or a transport is often missing for a moment during
     * start-up or an update, so a missing one is logged only if {@code waitingToo} is true.
     */
    public synchronized void reportProblems(boolean waitingToo) {
        Optional<LightState> light =
                device.lights().stream().map(LightView::state).findFirst();
        if (light.isEmpty()
                || device.whyEnded().isPresent()
                || (light.get().status() == Status.WAITING && !waitingToo)
                || device.state().problem().equals(Optional.of(Problem.SETTING_UP))) {
            return;
        }
        List<String> messages = new ArrayList<>(Details.warnings(device.state(), device.connection()));
        if (light.get().status() != Status.READY) {
            messages.add(light.get().reason());
        }
        messages.stream().filter(message -> !logged.contains(message)).forEach(this::warn);
        logged = messages;
    }

    /** Has a worker log whatever is new. This is called with the device's lock held. */
    void changed(Optional<Problem> problem) {
        if (!problem.equals(latest)) {
            problems.runIn(0);
            latest = problem;
        }
        if (tally.hasNews()) {
            incidents.runIn(quietUntil - environment.scheduler().now());
        }
    }

    /** Notes the result of a check for a hang. Each hang, and each darkness that is overdue, is logged once. */
    void checkedForHang(boolean hangs, boolean darknessOverdue) {
        if (hangLogged.getAndSet(hangs) != hangs) {
            problems.runIn(0);
        }
        warnOnce(
                overdueLogged,
                darknessOverdue,
                "it should be dark but may still be lit, because " + Problem.NOT_ANSWERING.reason());
    }

    /** Notes whether an off was stored in time. Of several failures in a row, only the first is logged. */
    void offStored(boolean stored) {
        warnOnce(unstoredOffLogged, !stored, Text.OFF_NOT_STORED);
    }

    /** This may be called with the device's lock held. */
    public void warnSoon(String message) {
        environment.scheduler().schedule(() -> warn(message), 0);
    }

    private void warnOnce(AtomicBoolean logged, boolean applies, String message) {
        if (!logged.getAndSet(applies) && applies) {
            warnSoon(message);
        }
    }

    private void reportIncidents() {
        long left = quietUntil - environment.scheduler().now();
        if (left > 0) {
            // This run was requested just before the previous run set quietUntil, so it is too early.
            incidents.runIn(left);
        } else {
            quietUntil = environment.scheduler().now() + QUIET_NANOS;
            tally.takeNews().ifPresent(this::warn);
        }
    }

    private void warn(String message) {
        environment.warn().accept(device.state().name() + ": " + message);
    }
}
