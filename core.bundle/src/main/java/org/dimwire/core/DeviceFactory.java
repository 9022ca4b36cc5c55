package org.dimwire.core;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dimwire.api.Devices;
import org.dimwire.api.LightException;
import org.dimwire.api.LightListener;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.support.Dictionaries;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Makes a {@link Device} of each factory configuration, and tells them all when drivers and transports come and go.
 *
 * <p>It is a managed service factory and not a factory component, so that drivers and transports are tracked once for
 * all devices, and so that a change can be tried on a device before it is stored.
 */
@Component(
        immediate = true,
        service = {ManagedServiceFactory.class, DeviceFactory.class},
        configurationPolicy = ConfigurationPolicy.IGNORE,
        property = Constants.SERVICE_PID + "=" + Devices.PID)
public final class DeviceFactory implements ManagedServiceFactory {
    /** The framework property that names the folder for stored state. */
    private static final String DATA = "org.dimwire.data";

    private final ComponentContext component;
    private final BundleContext context;
    private final Platform platform;
    private final Map<String, Device> devices = new ConcurrentHashMap<>();
    private final Deliveries deliveries = new Deliveries();
    private volatile boolean started;
    private boolean stopped;

    /** Reads the stored state. */
    @Activate
    public DeviceFactory(ComponentContext component) {
        this.component = component;
        context = component.getBundleContext();
        String data = context.getProperty(DATA);
        platform =
                Platform.create(data == null ? context.getDataFile("").toPath() : Path.of(data), Duration.ofSeconds(5));
    }

    @Deactivate
    void deactivate() {
        synchronized (devices) {
            stopped = true;
        }
        List<Device> all = List.copyOf(devices.values());
        devices.clear();
        all.forEach(Device::withdraw);
        all.forEach(device -> device.darken(anyTransport -> true));
        all.forEach(Device::close);
        platform.close();
    }

    @Override
    public String getName() {
        return "Dimwire devices";
    }

    @Override
    public void updated(String pid, Dictionary<String, ?> properties) {
        Map<String, String> settings = Keys.clean(Dictionaries.toMap(properties));
        Device device = device(pid);
        device.configure(settings);
        device.report(started);
        deliveries.delivered(pid, settings);
    }

    @Override
    public void deleted(String pid) {
        discard(pid);
        deliveries.deleted(pid);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addDriver")
    void addDriver(LedDriver driver, ServiceReference<LedDriver> reference) {
        platform.drivers().put(reference, driver);
        reconcileAll();
    }

    void removeDriver(ServiceReference<LedDriver> reference) {
        platform.drivers().remove(Providers.id(reference));
        reconcileAll();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addTransport")
    void addTransport(Transport transport, ServiceReference<Transport> reference) {
        platform.transports().put(reference, transport);
        reconcileAll();
    }

    void removeTransport(ServiceReference<Transport> reference) {
        long leaving = Providers.id(reference);
        platform.transports().remove(leaving);
        devices.values().forEach(device -> device.darken(id -> id == leaving));
        reconcileAll();
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(LightListener listener, ServiceReference<LightListener> reference) {
        platform.listeners().add(Providers.id(reference), listener);
    }

    void removeListener(ServiceReference<LightListener> reference) {
        platform.listeners().remove(Providers.id(reference));
    }

    Collection<Device> devices() {
        return devices.values();
    }

    Deliveries deliveries() {
        return deliveries;
    }

    ServiceReference<?> reference() {
        return component.getServiceReference();
    }

    Platform platform() {
        return platform;
    }

    /** The device of a PID, made if it is new. */
    Device device(String pid) {
        synchronized (devices) {
            if (!stopped) {
                return devices.computeIfAbsent(pid, fresh -> new Device(pid, platform, new LightServices(context)));
            }
        }
        throw new LightException("Dimwire's core bundle has stopped");
    }

    void discard(String pid) {
        Device device = devices.get(pid);
        if (device != null) {
            // It stays known until its lines are released, in case its transport leaves meanwhile.
            device.close();
            devices.remove(pid, device);
        }
    }

    /** Start-up is over: from now on a device that lacks its driver or transport is worth a warning. */
    void finishStart() {
        started = true;
        devices.values().forEach(Device::settle);
        devices.values().forEach(device -> device.report(true));
    }

    /** In two rounds, so that the shutdowns which clear the counters run side by side. */
    private void reconcileAll() {
        devices.values().forEach(Device::reconcile);
        devices.values().forEach(Device::settle);
    }
}
