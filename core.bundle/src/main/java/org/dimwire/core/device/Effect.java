package org.dimwire.core.device;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.dimwire.api.Light.Ending;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.Timeline;

/** A fade or a pattern under way. Guarded by its device's lock. */
public final class Effect {
    private final String name;
    private final boolean fade;
    private final Timeline timeline;
    private final Scheduler scheduler;
    private final Consumer<Effect> frame;
    private final long start;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private Scheduler.Task nextFrame = () -> {};

    /** {@code frame} runs on a worker whenever a frame is due. */
    public Effect(String name, boolean fade, Timeline timeline, Scheduler scheduler, Consumer<Effect> frame) {
        this.name = name;
        this.fade = fade;
        this.timeline = timeline;
        this.scheduler = scheduler;
        this.frame = frame;
        start = scheduler.now();
    }

    public boolean isFade() {
        return fade;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** To be completed with no lock held, as that runs its users' code. */
    public CompletableFuture<Ending> ending() {
        return ending;
    }

    /** Nanoseconds since its start. */
    public long elapsed() {
        return scheduler.now() - start;
    }

    /** Runs the next frame when so many nanoseconds have elapsed, in place of any that was due. */
    public void frameAt(long elapsed) {
        nextFrame.cancel();
        nextFrame = scheduler.schedule(() -> frame.accept(this), elapsed - elapsed());
    }

    String name() {
        return name;
    }

    void interrupt() {
        nextFrame.cancel();
        scheduler.schedule(() -> ending.complete(Ending.INTERRUPTED), 0);
    }
}
