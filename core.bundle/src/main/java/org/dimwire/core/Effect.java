package org.dimwire.core;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.core.wire.Timeline;
import org.jspecify.annotations.Nullable;

/** A fade or a pattern under way. Guarded by its device's lock. */
final class Effect {
    private final String name;
    private final boolean fade;
    private final Timeline timeline;
    private final Workers workers;
    private final long start = System.nanoTime();
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private @Nullable Future<?> nextFrame;

    Effect(String name, boolean fade, Timeline timeline, Workers workers) {
        this.name = name;
        this.fade = fade;
        this.timeline = timeline;
        this.workers = workers;
    }

    String name() {
        return name;
    }

    boolean isFade() {
        return fade;
    }

    Timeline timeline() {
        return timeline;
    }

    CompletableFuture<Ending> ending() {
        return ending;
    }

    long elapsed() {
        return System.nanoTime() - start;
    }

    /** Runs the next frame when so many nanoseconds have elapsed, in place of any that was due. */
    void schedule(Runnable frame, long at) {
        cancel();
        nextFrame = workers.schedule(frame, at - elapsed());
    }

    /** Whoever waits for the end runs on a worker, outside the device's lock. */
    void end(Ending how) {
        cancel();
        workers.run(() -> ending.complete(how));
    }

    void fail(LightException cause) {
        cancel();
        workers.run(() -> ending.completeExceptionally(cause));
    }

    private void cancel() {
        if (nextFrame != null) {
            nextFrame.cancel(false);
        }
    }
}
