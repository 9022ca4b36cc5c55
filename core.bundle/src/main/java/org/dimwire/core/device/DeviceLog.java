package org.dimwire.core.device;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.Tally;

/** Decides what a device logs: each problem once, and incidents at most once a minute. Guarded by the device's lock. */
final class DeviceLog {
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Tally tally;
    private final Scheduler scheduler;
    private List<String> logged = List.of();
    private long quietUntil;
    private boolean due;

    DeviceLog(Tally tally, Scheduler scheduler) {
        this.tally = tally;
        this.scheduler = scheduler;
        quietUntil = scheduler.now();
    }

    /** Of all that is wrong now, what was not the last time. */
    List<String> fresh(List<String> problems) {
        List<String> known = logged;
        logged = List.copyOf(problems);
        return problems.stream().filter(problem -> !known.contains(problem)).toList();
    }

    /** If there are incidents, has them told as soon as they may be. The task calls {@link #incidents}. */
    void scheduleIncidents(Runnable task) {
        if (!due && tally.hasNews()) {
            due = true;
            scheduler.schedule(task, quietUntil - scheduler.now());
        }
    }

    /** The recoveries and long passages that have not been told. */
    Optional<String> incidents() {
        due = false;
        quietUntil = scheduler.now() + QUIET_NANOS;
        return tally.takeNews();
    }
}
