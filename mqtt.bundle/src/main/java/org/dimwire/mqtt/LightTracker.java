package org.dimwire.mqtt;

import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Tells a bridge of the lights in the service registry, and is its listener service.
 *
 * <p>The listener is a service factory because whoever provides lights also gets their listeners. That tells a gateway
 * with no lights from one whose core is not running.
 */
final class LightTracker extends ServiceTracker<Light, Light> implements ServiceFactory<LightListener> {
    private final Bridge bridge;
    private @Nullable ServiceRegistration<LightListener> listener;
    private int providers;

    LightTracker(BundleContext context, Bridge bridge) {
        super(context, Light.class, null);
        this.bridge = bridge;
    }

    @Override
    public void open() {
        listener = context.registerService(LightListener.class, this, null);
        super.open();
    }

    @Override
    public void close() {
        if (listener != null) {
            listener.unregister();
        }
        super.close();
    }

    @Override
    public @Nullable Light addingService(ServiceReference<Light> reference) {
        Light light = super.addingService(reference);
        if (light != null) {
            bridge.add(light);
        }
        return light;
    }

    @Override
    public void removedService(ServiceReference<Light> reference, Light light) {
        bridge.remove(light, running(reference.getBundle()) && running(framework()));
        super.removedService(reference, light);
    }

    @Override
    public LightListener getService(Bundle user, ServiceRegistration<LightListener> registration) {
        count(1);
        return bridge;
    }

    @Override
    public void ungetService(Bundle user, ServiceRegistration<LightListener> registration, LightListener service) {
        count(-1);
    }

    boolean hostStops() {
        return framework().getState() == Bundle.STOPPING;
    }

    private Bundle framework() {
        return context.getBundle(Constants.SYSTEM_BUNDLE_ID);
    }

    private synchronized void count(int change) {
        providers += change;
        bridge.provided(providers > 0);
    }

    private static boolean running(@Nullable Bundle bundle) {
        return bundle != null && bundle.getState() == Bundle.ACTIVE;
    }
}
