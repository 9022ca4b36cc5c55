package org.dimwire.core;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.dimwire.core.time.Scheduler;

/** Time that passes only when it is told to. Tasks run on the thread that lets it pass. */
public final class VirtualTime implements Scheduler {
    private record Due(long time, long order, Runnable task) {}

    private final PriorityQueue<Due> queue =
            new PriorityQueue<>(Comparator.comparingLong(Due::time).thenComparingLong(Due::order));
    private long now;
    private long scheduled;

    @Override
    public synchronized long now() {
        return now;
    }

    @Override
    public synchronized void pause(long nanos) {
        now += nanos;
    }

    @Override
    public synchronized Task schedule(Runnable task, long nanos) {
        Due due = new Due(now + Math.max(0, nanos), scheduled++, task);
        queue.add(due);
        return () -> cancel(due);
    }

    /** Runs all that falls due. Tasks that wake each other for ever fail the test. */
    public void pass(Duration time) {
        long end = now() + time.toNanos();
        int tasks = 0;
        for (Due due = next(end); due != null; due = next(end)) {
            due.task().run();
            if (++tasks > 100_000) {
                throw new AssertionError("tasks keep each other busy");
            }
        }
    }

    public synchronized boolean idle() {
        return queue.isEmpty();
    }

    private synchronized void cancel(Due due) {
        queue.remove(due);
    }

    private synchronized Due next(long end) {
        Due due = queue.isEmpty() || queue.peek().time() > end ? null : queue.remove();
        now = Math.max(now, due == null ? end : due.time());
        return due;
    }
}
