package org.dimwire.app.bundles;

import java.util.List;
import java.util.stream.Stream;
import org.dimwire.app.base.Log;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.log.LogLevel;
import org.osgi.util.tracker.ServiceTracker;

/** Waits for {@code Devices.awaitConfigured}, by reflection, so that the launcher holds no class of the API bundle. */
final class Readiness {
    private static final long PATIENCE_MILLIS = 10_000;
    private static final List<String> NEEDED =
            List.of("org.apache.felix.configadmin", "org.apache.felix.scr", "org.dimwire.core");

    private Readiness() {}

    static void await(BundleContext context) {
        Stream<Bundle> active = Stream.of(context.getBundles()).filter(bundle -> bundle.getState() == Bundle.ACTIVE);
        if (!active.map(Bundle::getSymbolicName).toList().containsAll(NEEDED)) {
            return;
        }
        // Configuration Admin comes up on a thread of its own, and the service follows it.
        ServiceTracker<Object, Object> tracker = new ServiceTracker<>(context, "org.dimwire.api.Devices", null);
        tracker.open(true);
        try {
            Object devices = tracker.waitForService(PATIENCE_MILLIS);
            if (devices == null) {
                Log.warn("org.dimwire.core has not come up; scr:list shows what it lacks");
                return;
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
    }
}
