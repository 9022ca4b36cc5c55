package org.dimwire.app.bundles;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.dimwire.app.base.Log;
import org.dimwire.support.InnerServices;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Asks core whether a light may still be on although it should be dark. A device that hangs while it is known to be
 * dark does not count, because ending the process would interrupt every other light.
 */
public final class OverdueLights {
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration WARN_AFTER = Duration.ofSeconds(1);

    /** The service of each core that is running, or that has stopped and left a light on. */
    private final Map<ServiceReference<?>, Supplier<?>> cores = new ConcurrentHashMap<>();

    public OverdueLights(BundleContext context) {
        new ServiceTracker<Supplier<?>, Object>(context, InnerServices.filter(InnerServices.OVERDUE), null) {
            @Override
            public @Nullable Object addingService(ServiceReference<Supplier<?>> service) {
                Optional.ofNullable(context.getService(service)).ifPresent(core -> cores.put(service, core));
                // The tracker need not follow the service, because it is still asked after it has been unregistered.
                return null;
            }
        }.open();
    }

    /** Returns at once if no darkness is overdue, and otherwise blocks for as long as any is. */
    public void awaitResponsive() throws InterruptedException {
        for (long polls = 0; ; polls++) {
            List<Object> overdue = overdue();
            if (overdue.isEmpty()) {
                return;
            }
            if (polls == WARN_AFTER.dividedBy(POLL)) {
                overdue.forEach(name -> Log.warn(name + " was switched off but is still lit, because its device hangs;"
                        + " if that lasts, systemd's watchdog ends Dimwire"));
            }
            Thread.sleep(POLL.toMillis());
        }
    }

    private List<Object> overdue() {
        List<Object> overdue = new ArrayList<>();
        cores.forEach((service, core) -> {
            boolean stopped = service.getBundle() == null;
            List<?> names = (List<?>) core.get();
            if (stopped && names.isEmpty()) {
                cores.remove(service);
            }
            overdue.addAll(names);
        });
        return overdue;
    }
}
