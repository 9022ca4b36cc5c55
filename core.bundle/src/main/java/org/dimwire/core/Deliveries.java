package org.dimwire.core;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.dimwire.api.LightException;

/** What Configuration Admin has delivered, which it does on a thread of its own and without a receipt. */
final class Deliveries {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(30);

    /** A configuration that changes again while it is awaited is delivered in neither form, so look again this often. */
    private static final long LOOK_AGAIN_MILLIS = 200;

    private final Map<String, Map<String, String>> delivered = new HashMap<>();

    synchronized void delivered(String pid, Map<String, String> settings) {
        delivered.put(pid, settings);
        notifyAll();
    }

    synchronized void deleted(String pid) {
        delivered.remove(pid);
        notifyAll();
    }

    synchronized boolean has(String pid) {
        return delivered.containsKey(pid);
    }

    synchronized Set<String> pids() {
        return Set.copyOf(delivered.keySet());
    }

    /** Returns once the device has the stored settings, or is gone if there are none. */
    void await(String pid, Supplier<Optional<Map<String, String>>> stored) {
        long start = System.nanoTime();
        try {
            while (!arrived(pid, stored.get())) {
                if (System.nanoTime() - start > PATIENCE) {
                    throw new LightException("Configuration Admin has not delivered " + pid + " in 30 s");
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new LightException("interrupted while Configuration Admin was delivering " + pid);
        }
    }

    @SuppressWarnings("WaitNotInLoop") // the loop is the caller's, which reads the configuration outside this monitor
    private synchronized boolean arrived(String pid, Optional<Map<String, String>> stored) throws InterruptedException {
        if (stored.equals(Optional.ofNullable(delivered.get(pid)))) {
            return true;
        }
        wait(LOOK_AGAIN_MILLIS);
        return false;
    }
}
