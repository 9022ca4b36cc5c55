package org.dimwire.web;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.sim.Simulator;
import org.dimwire.api.transport.Transport;
import org.dimwire.support.InnerServices;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.util.tracker.ServiceTracker;

/** Tracks the OSGi services that the API uses. Each of them may come and go while the page is served. */
final class Services implements AutoCloseable {
    /** The interface is named in a string, so that this class also loads in a host without Metatype. */
    private static final String METATYPE = "org.osgi.service.metatype.MetaTypeService";

    private final BundleContext context;
    private final ServiceTracker<Object, Object> metatype;
    private final ServiceTracker<Devices, Devices> devices;
    private final ServiceTracker<Simulator, Simulator> simulator;
    private final ServiceTracker<Supplier<List<LightState>>, Supplier<List<LightState>>> allOff;
    private final ServiceTracker<
                    Supplier<Map<String, Map<String, Boolean>>>, Supplier<Map<String, Map<String, Boolean>>>>
            keys;
    private final ServiceTracker<Light, Light> tracker;
    private final ServiceRegistration<LightListener> listener;
    private final ServiceRegistration<?> namelessListener;

    /** Starts tracking. Until {@link #close}, {@code lights} holds every {@link Light} service and hears of changes. */
    Services(BundleContext context, Lights lights) {
        this.context = context;
        metatype = new ServiceTracker<>(context, METATYPE, null);
        devices = new ServiceTracker<>(context, Devices.class, null);
        simulator = new ServiceTracker<>(context, Simulator.class, null);
        allOff = new ServiceTracker<>(context, InnerServices.filter(InnerServices.ALL_OFF), null);
        keys = new ServiceTracker<>(context, InnerServices.filter(InnerServices.DEVICE_KEYS), null);
        tracker = new ServiceTracker<>(context, Light.class, null) {
            @Override
            public @Nullable Light addingService(ServiceReference<Light> reference) {
                Optional<Light> light = Optional.ofNullable(super.addingService(reference));
                light.ifPresent(lights::add);
                return light.orElse(null);
            }

            @Override
            public void removedService(ServiceReference<Light> reference, Light light) {
                lights.remove(light);
                super.removedService(reference, light);
            }
        };
        listener = context.registerService(LightListener.class, (LightListener) state -> lights.signalChange(), null);
        Consumer<List<Map<String, String>>> nameless = lights::setNameless;
        namelessListener = context.registerService(
                Consumer.class, nameless, InnerServices.properties(InnerServices.NAMELESS_LISTENER));
        Stream.of(metatype, devices, simulator, allOff, keys, tracker).forEach(ServiceTracker::open);
    }

    Optional<Devices> devices() {
        return Optional.ofNullable(devices.getService());
    }

    Optional<Supplier<List<LightState>>> allOff() {
        return Optional.ofNullable(allOff.getService());
    }

    /** Returns what {@link InnerServices#DEVICE_KEYS} supplies. Throws an {@link HttpError} if core is not running. */
    Map<String, Map<String, Boolean>> keyUsers() {
        return Optional.ofNullable(keys.getService())
                .orElseThrow(() -> HttpError.temporary("Dimwire's core is not running"))
                .get();
    }

    Optional<Simulator> simulator() {
        return Optional.ofNullable(simulator.getService());
    }

    /** The names of the installed chips. */
    List<String> chips() {
        return propertyValues(context, LedDriver.class.getName(), LedDriver.CHIP_NAME);
    }

    /** The names of the installed transports. */
    List<String> transports() {
        return propertyValues(context, Transport.class.getName(), Transport.TRANSPORT_NAME);
    }

    /** The keys of a device, as the core bundle describes them. Without Metatype only their names are known. */
    List<KeyDescription> keys() {
        Object service = metatype.getService();
        Optional<Bundle> core =
                Optional.ofNullable(devices.getServiceReference()).map(ServiceReference::getBundle);
        try {
            if (service != null && core.isPresent()) {
                return Metatypes.deviceKeys(service, core.get());
            }
        } catch (NoClassDefFoundError unwired) {
            // Metatype was installed after this bundle, whose optional import stays unwired until a refresh.
        }
        return keyUsers().keySet().stream().map(KeyDescription::bare).toList();
    }

    @Override
    public void close() {
        listener.unregister();
        namelessListener.unregister();
        Stream.of(tracker, keys, allOff, simulator, devices, metatype).forEach(ServiceTracker::close);
    }

    /** Returns the distinct values that a property has in all services of an interface, sorted. */
    static List<String> propertyValues(BundleContext context, String service, String property) {
        List<Object> values = new ArrayList<>();
        try {
            ServiceReference<?>[] all = context.getAllServiceReferences(service, "(" + property + "=*)");
            for (ServiceReference<?> reference : all == null ? new ServiceReference<?>[0] : all) {
                Object value = reference.getProperty(property);
                values.addAll(
                        value instanceof Object[] array
                                ? List.of(array)
                                : value instanceof Collection<?> several ? several : List.of(value));
            }
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
        return values.stream().map(Object::toString).distinct().sorted().toList();
    }
}
