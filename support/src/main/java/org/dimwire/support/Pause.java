package org.dimwire.support;

import java.util.concurrent.locks.LockSupport;

/** Waits that hardware depends on, which nothing may cut short. */
public final class Pause {
    private Pause() {}

    /** Lets at least so many nanoseconds pass. An interrupt is kept for the caller. */
    public static void nanos(long nanos) {
        long end = System.nanoTime() + nanos;
        boolean interrupted = false;
        for (long left = nanos; left > 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
