package org.dimwire.gpio.selftest;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.dimwire.api.Light;
import org.dimwire.api.Light.Ending;
import org.dimwire.api.LightException;
import org.dimwire.api.Pattern;
import org.dimwire.gpio.line.Causes;

/** The self-test's patterns, while they play on the lights of one device. Closing it ends any that still play. */
final class Playback implements AutoCloseable {
    /** How long a pattern may run over its time. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private final long start = System.nanoTime();
    private final Map<Light, CompletableFuture<Ending>> playing = new LinkedHashMap<>();

    /** Completes as soon as any one of the patterns is interrupted or fails. */
    private final CompletableFuture<Ending> cutShort = new CompletableFuture<>();

    /** Reports that another command has changed a light, and so has ended the test. */
    static final class TakenOver extends Exception {
        private static final long serialVersionUID = 1L;
    }

    void play(Light light, Pattern pattern) {
        playing.put(light, light.play(pattern).whenComplete((ending, failure) -> {
            if (failure != null) {
                cutShort.completeExceptionally(failure);
            } else if (ending == Ending.INTERRUPTED) {
                cutShort.complete(ending);
            }
        }));
    }

    /**
     * Waits until the patterns have finished, but no longer than until the given time since their start.
     *
     * @return whether they have finished
     * @throws LightException if a pattern failed
     */
    boolean awaitUntil(Duration sinceStart) throws InterruptedException, TakenOver {
        CompletableFuture<?> all = CompletableFuture.allOf(playing.values().toArray(CompletableFuture<?>[]::new));
        try {
            CompletableFuture.anyOf(cutShort, all)
                    .get(start + sinceStart.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException stillPlaying) {
            return false;
        } catch (ExecutionException failure) {
            throw new LightException(Causes.innermost(failure));
        }
        if (cutShort.isDone()) {
            throw new TakenOver();
        }
        return true;
    }

    /** Waits for the end of patterns that take the given time. */
    void awaitEnd(Duration length) throws InterruptedException, TakenOver {
        if (!awaitUntil(length.plus(LONGEST_WAIT))) {
            throw new LightException("the light stopped responding; led:list shows its status");
        }
    }

    @Override
    public void close() {
        playing.forEach((light, ending) -> {
            if (!ending.isDone() && light.state().effect().equals(TestPatterns.NAME)) {
                light.stop();
            }
        });
    }
}
