package org.dimwire.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dimwire.api.Light;
import org.dimwire.support.Dictionaries;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * Keeps the services of one device in step with its lights. Registering runs other bundles' code, so it holds no lock:
 * a thread that finds another at work leaves its change to that one.
 */
final class LightServices implements Consumer<Supplier<List<DeviceLight>>> {
    private final BundleContext context;
    private final AtomicInteger pending = new AtomicInteger();
    private final Map<Light, ServiceRegistration<Light>> registered = new HashMap<>();

    LightServices(BundleContext context) {
        this.context = context;
    }

    @Override
    public void accept(Supplier<List<DeviceLight>> lights) {
        if (pending.getAndIncrement() > 0) {
            return;
        }
        for (int seen = 1; seen > 0; seen = pending.addAndGet(-seen)) {
            try {
                match(lights.get());
            } catch (IllegalStateException stopped) {
                // Core has stopped, and the framework has unregistered its services.
            }
        }
    }

    private void match(List<? extends Light> lights) {
        for (Light light : List.copyOf(registered.keySet())) {
            if (!lights.contains(light)) {
                Objects.requireNonNull(registered.remove(light)).unregister();
            }
        }
        for (Light light : lights) {
            if (!registered.containsKey(light)) {
                registered.put(
                        light,
                        context.registerService(
                                Light.class, light, Dictionaries.of(Map.of(Light.LIGHT_NAME, light.name()))));
            }
        }
    }
}
