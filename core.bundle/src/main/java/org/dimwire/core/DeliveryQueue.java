package org.dimwire.core;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.dimwire.support.Dictionaries;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ManagedService;

/**
 * Finds out when Configuration Admin has delivered everything that is in its queue. Configuration Admin calls a new
 * {@link ManagedService} even if there are no settings for it, and Felix makes that call from the same queue.
 */
final class DeliveryQueue implements AutoCloseable {
    private final BundleContext context;
    private final Set<CompletableFuture<Boolean>> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    DeliveryQueue(BundleContext context) {
        this.context = context;
    }

    /** See {@link StoredSettings#afterDeliveries}. */
    // Nobody waits for the chained steps, and futures are compared by identity.
    @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
    void afterDeliveries(Runnable action) {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        waiting.add(reached);
        reached.thenRun(() -> waiting.remove(reached));
        reached.thenRun(action);
        try {
            ServiceRegistration<ManagedService> marker = context.registerService(
                    ManagedService.class,
                    none -> reached.complete(true),
                    Dictionaries.of(Map.of(Constants.SERVICE_PID, DeliveryQueue.class.getName())));
            reached.thenRun(marker::unregister);
        } catch (IllegalStateException coreHasStopped) {
            reached.complete(true);
        }
        if (closed) {
            reached.complete(true);
        }
    }

    /** Notes that Configuration Admin has gone, and so will deliver nothing more. */
    @Override
    public void close() {
        closed = true;
        waiting.forEach(reached -> reached.complete(true));
    }
}
