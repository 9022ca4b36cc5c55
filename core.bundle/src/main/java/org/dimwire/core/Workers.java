package org.dimwire.core;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Core's threads: one timer that never blocks, and workers that come and go with the load. So a device that waits out a
 * shutdown, or a listener that hangs, delays nobody else.
 */
final class Workers {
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

    Workers() {
        timer.setRemoveOnCancelPolicy(true);
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        // A thread remembers the classes on the stack that made it. The timer starts here and makes all the others, so
        // that none keeps a caller's bundle alive.
        timer.prestartCoreThread();
    }

    void run(Runnable task) {
        runAfter(task, 0);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // handing a task to the pool cannot fail
    void runAfter(Runnable task, long nanos) {
        schedule(task, nanos);
    }

    /** Cancelling works until the task is due. */
    Future<?> schedule(Runnable task, long nanos) {
        return timer.schedule(() -> pool.execute(task), nanos, TimeUnit.NANOSECONDS);
    }

    /** Runs what is already due, and drops the rest. */
    void close() {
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
