package org.dimwire.core.device;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Problem;
import org.dimwire.core.time.Scheduler;

/** An off command that has been recorded, and is on its way to the wires and to the disk. */
public final class PendingOff {
    private static final String HANGING =
            Problem.NOT_ANSWERING.reason() + "; the light goes off as soon as the transport returns";

    private final Darkening darkening;
    private final List<LightId> lights;
    private final CompletableFuture<List<LightView>> dark;
    private final CompletableFuture<Boolean> stored;
    private final Scheduler scheduler;
    private final long deadline;

    PendingOff(
            Darkening darkening,
            List<LightId> lights,
            CompletableFuture<List<LightView>> dark,
            CompletableFuture<Boolean> stored,
            Scheduler scheduler) {
        this.darkening = darkening;
        this.lights = lights;
        this.dark = dark;
        this.stored = stored;
        this.scheduler = scheduler;
        deadline = scheduler.now() + DeviceDeadlines.HANG_THRESHOLD;
    }

    /** Waits until the lights are dark and that is stored, but at most until a second after the command was given. */
    public List<LightState> await() {
        boolean inTime = scheduler.await(dark, deadline - scheduler.now());
        if (!inTime) {
            darkening.checkForHang();
        }
        boolean lost = !darkening.awaitStored(stored, deadline - scheduler.now()) && darkening.stopping();
        List<LightView> views = dark.getNow(darkening.lights());
        return lights.stream()
                .map(light -> LightView.stateIn(views, id -> id.group().equals(light.group()), light.name()))
                .map(state -> lost ? faulty(state, Problem.OFF_LOST.reason()) : state)
                .map(state -> inTime ? state : faulty(state, HANGING))
                .toList();
    }

    private static LightState faulty(LightState last, String reason) {
        return new LightState(last.name(), Status.FAULT, reason, last.current(), last.percent(), last.effect());
    }
}
