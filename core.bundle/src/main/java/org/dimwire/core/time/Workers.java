package org.dimwire.core.time;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.dimwire.support.Pause;

/**
 * Core's threads: one timer that never blocks, and workers that come and go with the load. So a device that waits out a
 * shutdown, or a listener that hangs, delays nobody else.
 */
public final class Workers implements Scheduler {
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, named("dimwire-timer"), new ThreadPoolExecutor.DiscardPolicy());
    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            2,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            named("dimwire-worker"),
            new ThreadPoolExecutor.DiscardPolicy());

    public Workers() {
        timer.setRemoveOnCancelPolicy(true);
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        // A thread remembers the classes on the stack that made it. The timer starts here and makes all the others, so
        // that none keeps a caller's bundle alive.
        timer.prestartCoreThread();
    }

    @Override
    public long now() {
        return System.nanoTime();
    }

    @Override
    public void pause(long nanos) {
        Pause.nanos(nanos);
    }

    @Override
    public Task schedule(Runnable task, long nanos) {
        Future<?> due = timer.schedule(() -> pool.execute(task), nanos, TimeUnit.NANOSECONDS);
        return () -> due.cancel(false);
    }

    /** Runs what is already due, and drops the rest. */
    public void close() {
        timer.shutdown();
        try {
            timer.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        pool.shutdown();
    }

    private static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(null, task, name, 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(Workers.class.getClassLoader());
            return thread;
        };
    }
}
