package org.dimwire.core.time;

/** All of core's time, in nanoseconds, so that a test can stand in for it. */
public interface Scheduler {
    interface Task {
        /** Works until the task is due. */
        void cancel();
    }

    long now();

    /** Lets at least this much time pass, interrupted or not. */
    void pause(long nanos);

    /** Runs a task after this long, on a thread that it may block. */
    Task schedule(Runnable task, long nanos);
}
