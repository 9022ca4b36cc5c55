package org.dimwire.core.device;

import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.dimwire.core.time.Job;

/**
 * The lock on which everything that uses one device's wires takes turns. It is held while pulses are sent, but never
 * while wires are opened, or while a driver, the framework, a listener or the log is called.
 */
final class DeviceLock {
    // The lock is fair, so that threads which set levels without a pause cannot starve another command.
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition turnEnded = lock.newCondition();
    private final Output output;
    private final HangScan hangScan;

    /** Updates the wires in the background: after an off command, for each frame of an effect, and after a failure. */
    private final Job refresher;

    DeviceLock(Output output, Environment environment) {
        this.output = output;
        hangScan = environment.hangScan();
        refresher = new Job(environment.scheduler(), () -> refreshAfter(() -> {}));
    }

    /** Takes the lock, carries out any pending off command, runs the action, and returns the resulting lights. */
    List<LightView> inTurn(Runnable action) {
        lock.lock();
        try {
            try {
                hangScan.wake();
                if (output.needsCatchUp()) {
                    output.catchUp();
                }
                action.run();
            } finally {
                turnEnded.signalAll();
                output.publish();
            }
            return output.views().current();
        } catch (Error error) {
            output.abandonWires(error);
            throw error;
        } finally {
            lock.unlock();
        }
    }

    /** Runs an action with the lock held, and then brings the effects and the wires up to date. */
    void refreshAfter(Runnable action) {
        inTurn(() -> {
            action.run();
            output.advanceEffects(refresher);
            output.catchUp();
        });
    }

    /** Has a worker bring the effects and the wires up to date. This never waits. */
    void refreshSoon() {
        refresher.runIn(0);
    }

    /** Waits for the worker that {@link #refreshSoon} has started, as {@link Job#awaitIdle} does. */
    boolean awaitRefreshed(long patienceNanos) {
        return refresher.awaitIdle(patienceNanos);
    }

    /** Runs an action with the lock held, unless another thread has the lock. */
    void ifFree(Runnable action) {
        if (lock.tryLock()) {
            try {
                hangScan.wake();
                action.run();
            } finally {
                lock.unlock();
            }
        }
    }

    /** Releases the lock until another thread's turn has ended, and returns how many of the nanoseconds are left. */
    @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
    long awaitAnotherTurn(long nanos) throws InterruptedException {
        return turnEnded.awaitNanos(nanos);
    }

    boolean taken() {
        return lock.isLocked();
    }
}
