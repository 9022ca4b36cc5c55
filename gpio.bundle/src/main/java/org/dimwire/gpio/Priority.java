package org.dimwire.gpio;

import java.io.IOException;
import org.dimwire.gpio.Kernel.Failure;

/** Lends the calling thread the lowest real-time priority, which no ordinary process can take the processor from. */
final class Priority implements AutoCloseable {
    private static final int UNCHANGED = -1;

    private static final int SCHED_OTHER = 0;
    private static final int SCHED_FIFO = 1;
    private static final int SCHED_BATCH = 3;
    private static final int SCHED_IDLE = 5;

    /** A flag on the policy, which only a privileged thread may drop. */
    private static final int SCHED_RESET_ON_FORK = 0x40000000;

    private final Kernel kernel;

    /** The error number of the last attempt. Each train tries anew, since limits can change under a running process. */
    private volatile int refusal;

    Priority(Kernel kernel) throws IOException {
        this.kernel = kernel;
        kernel.retain();
    }

    /** Returns what to give to {@link #restore}. A thread that is real-time already keeps its own priority. */
    int raise() {
        int own = kernel.policy();
        int flags = own & SCHED_RESET_ON_FORK;
        int policy = own - flags;
        if (own < 0 || (policy != SCHED_OTHER && policy != SCHED_BATCH && policy != SCHED_IDLE)) {
            refusal = Math.max(0, -own);
            return UNCHANGED;
        }
        int errno = kernel.schedule(SCHED_FIFO | flags, 1);
        refusal = errno;
        return errno == 0 ? own : UNCHANGED;
    }

    /** The kernel has kept the thread's nice value meanwhile. */
    void restore(int own) throws IOException {
        int errno = own == UNCHANGED ? 0 : kernel.schedule(own, 0);
        if (errno != 0) {
            throw new IOException("cannot give up real-time priority (system error " + errno + ")");
        }
    }

    /** A sentence for {@code led:info}. */
    String remark() {
        int errno = refusal;
        if (errno == 0) {
            return "Pulses go out at real-time priority.";
        }
        return "Pulses go out without real-time priority, so a busy system can cause a blink; "
                + (errno == Failure.EPERM
                        ? "allow it with LimitRTPRIO=1 in the service's unit, or with ulimit -r 1."
                        : "this system does not offer it (system error " + errno + ").");
    }

    @Override
    public void close() {
        kernel.release();
    }
}
