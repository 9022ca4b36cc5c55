package org.dimwire.core.device;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.units.Current;
import org.dimwire.core.store.Request;
import org.dimwire.core.time.Job;
import org.dimwire.core.time.Scheduler;
import org.dimwire.core.wire.Level;
import org.dimwire.core.wire.Scale;
import org.dimwire.core.wire.Timeline;
import org.jspecify.annotations.Nullable;

/** A fade or a pattern that has been started. Its methods need the device's lock, unless they say otherwise. */
public final class Effect {
    /**
     * The description of a fade or a pattern, before it is started.
     *
     * @param target the brightness that a fade ends at; empty for a pattern, which leaves the light's request unchanged
     */
    public record Script(String name, Optional<Brightness> target, Timeline timeline) {
        boolean fadesOut() {
            return target.filter(Request::isOff).isPresent();
        }
    }

    /**
     * On a chip that blinks to get brighter, a frame counts as on time if it is asked for within this many nanoseconds
     * of when it is due. So two lights that were started together blink together, and small delays do not add up from
     * one blink to the next.
     */
    private static final long ON_TIME = 10_000_000;

    private final Script script;
    private final Scheduler clock;
    private final long start;
    private final CompletableFuture<Ending> future;

    /** Completes the future on a worker thread with no lock held, because the future runs its users' callbacks. */
    private final Job completion;

    private Level level;

    // In nanoseconds since the start: the time of the latest frame, when the next frame is due,
    // and when a ramp may next make the chip blink.
    private long frameTime;
    private long frameDue;
    private long nextBlink;

    private Ending ending = Ending.INTERRUPTED;
    private @Nullable String failure;

    Effect(Script script, Level from, CompletableFuture<Ending> future, Scheduler clock) {
        this.future = future;
        this.script = script;
        this.clock = clock;
        start = clock.now();
        level = from;
        completion = new Job(clock, this::complete);
    }

    public boolean isFade() {
        return script.target().isPresent();
    }

    /** The level at which a fade ends, or the brightest level of a pattern. This needs no lock. */
    Current target(Scale scale) {
        return script.target()
                .map(to -> scale.nearest(to).current())
                .orElseGet(() -> script.timeline().peak(scale));
    }

    String name() {
        return script.name();
    }

    /** The level of the latest frame, rounded to this scale, because the light's limit may have been lowered since. */
    Level level(Scale scale) {
        return scale.nearest(Brightness.of(level.current()));
    }

    boolean finished() {
        return ending == Ending.FINISHED;
    }

    /**
     * Moves on to the frame that is due. {@code paused} is true while the device lacks its driver or its wires. A
     * paused effect keeps its level, except that a fade to off still switches the light off at its end.
     *
     * @return the nanoseconds until the next frame, or empty if the effect is over or needs no frames while paused
     */
    OptionalLong advance(Scale scale, boolean paused) {
        if (paused && !script.fadesOut()) {
            return OptionalLong.empty();
        }
        long elapsed = clock.now() - start;
        boolean onTime = scale.blinksToBrighten() && Math.abs(elapsed - frameDue) <= ON_TIME;
        frameTime = Math.max(frameTime, onTime ? frameDue : elapsed);
        Optional<Timeline.Frame> frame = script.timeline().at(scale, frameTime);
        if (frame.isEmpty()) {
            ending = Ending.FINISHED;
            return OptionalLong.empty();
        }
        if (!paused || !frame.get().level().lit()) {
            show(frame.get(), scale);
        }
        // A rise that had to wait is made as soon as the chip may blink again.
        frameDue = frameTime < nextBlink
                ? Math.min(nextBlink, frame.get().until())
                : frame.get().until();
        return OptionalLong.of(Math.max(0, frameDue - elapsed));
    }

    /**
     * Takes the frame's level, unless a ramp would make the chip blink too soon after the last blink. The timeline
     * spaces the rises within each ramp, but a quick pattern has several ramps within that time.
     */
    private void show(Timeline.Frame frame, Scale scale) {
        if (scale.mayBlink(level(scale), frame.level()) && !frame.jumpedTo()) {
            if (frameTime < nextBlink) {
                return;
            }
            nextBlink = frameTime + Timeline.BLINK_INTERVAL;
        }
        level = frame.level();
    }

    void fail(String message) {
        failure = message;
    }

    /** Completes the future soon, as failed, finished or interrupted. */
    void end() {
        completion.runIn(0);
    }

    private void complete() {
        if (failure == null) {
            future.complete(ending);
        } else {
            future.completeExceptionally(new LightException(failure));
        }
    }
}
