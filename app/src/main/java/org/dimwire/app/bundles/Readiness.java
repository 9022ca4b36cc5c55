package org.dimwire.app.bundles;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.app.base.Log;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.log.LogLevel;
import org.osgi.util.tracker.ServiceTracker;

/** Waits for {@code Devices.awaitConfigured}, by reflection, so that the launcher holds no class of the API bundle. */
final class Readiness {
    private static final List<String> NEEDED =
            List.of("org.apache.felix.configadmin", "org.apache.felix.scr", "org.dimwire.core");

    private Readiness() {}

    /** One of the bundles that devices need, if it is not running. */
    static Optional<String> missing(BundleContext context) {
        List<String> active = Stream.of(context.getBundles())
                .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
                .map(Bundle::getSymbolicName)
                .toList();
        return NEEDED.stream().filter(name -> !active.contains(name)).findFirst();
    }

    /** False if core has not offered its service in time. */
    static boolean await(BundleContext context, Duration patience) {
        // Configuration Admin comes up on a thread of its own, and the service follows it.
        ServiceTracker<Object, Object> tracker = new ServiceTracker<>(context, "org.dimwire.api.Devices", null);
        tracker.open(true);
        try {
            Object devices = tracker.waitForService(patience.toMillis());
            if (devices == null) {
                return false;
            }
            Class<?> api = Class.forName(
                    "org.dimwire.api.Devices", false, devices.getClass().getClassLoader());
            api.getMethod("awaitConfigured").invoke(devices);
        } catch (ReflectiveOperationException e) {
            Log.write(LogLevel.WARN, "not every device is up", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            tracker.close();
        }
        return true;
    }
}
