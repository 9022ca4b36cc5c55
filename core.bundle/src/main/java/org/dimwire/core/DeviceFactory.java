package org.dimwire.core;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.Duration;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.transport.Transport;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.KnownKeys;
import org.dimwire.core.device.Listeners;
import org.dimwire.core.light.DeviceLights;
import org.dimwire.core.store.StateStore;
import org.dimwire.core.time.Workers;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.InnerServices;
import org.dimwire.support.Log;
import org.dimwire.support.Provider;
import org.dimwire.support.StateFolder;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Makes a device of each factory configuration, and tells the devices when drivers and transports come and go.
 *
 * <p>This is a managed service factory and not a factory component, so that drivers and transports are tracked once for
 * all devices, and so that a change can be tried on a device before it is stored.
 */
@Component(
        immediate = true,
        service = {ManagedServiceFactory.class, DeviceFactory.class},
        configurationPolicy = ConfigurationPolicy.IGNORE,
        property = Constants.SERVICE_PID + "=" + Devices.PID)
public final class DeviceFactory implements ManagedServiceFactory {

    /** How long a command waits for a driver or a transport. */
    private static final Duration PROVIDER_TIMEOUT = Duration.ofSeconds(5);

    private static final String NAMELESS_LISTENER =
            "(" + InnerServices.ROLE + "=" + InnerServices.NAMELESS_LISTENER + ")";

    private final ComponentContext component;
    private final Workers workers = new Workers();
    private final Listeners listeners;
    private final DeviceRegistry registry;
    private final NamelessDevices nameless;
    private final StopWatcher stopWatcher;
    private final ServiceRegistration<?> keysService;
    private final ServiceRegistration<?> overdueService;
    private volatile @Nullable ServiceRegistration<?> allOffService;

    /** Reads the stored state. */
    @Activate
    public DeviceFactory(ComponentContext component) {
        this.component = component;
        BundleContext context = component.getBundleContext();
        Consumer<String> warn = new Log(DeviceFactory.class)::warn;
        StateStore store = new StateStore(StateFolder.holding(StateStore.FILE, context, warn), workers, warn);
        listeners = new Listeners(workers, warn);
        DeviceLights.Registrar registrar = light -> context.registerService(
                Light.class, light, Dictionaries.of(Map.of(Light.LIGHT_NAME, light.name())))::unregister;
        registry = new DeviceRegistry(workers, store, listeners, registrar, PROVIDER_TIMEOUT, warn);
        nameless = new NamelessDevices(registry, listeners);
        stopWatcher = new StopWatcher(context, registry::stop);
        overdueService = offer(context, InnerServices.OVERDUE, registry::overdueDarkness);
        keysService = offer(context, InnerServices.DEVICE_KEYS, KnownKeys::usageByKey);
    }

    @Deactivate
    void deactivate() {
        try (stopWatcher) {
            Optional.ofNullable(allOffService).ifPresent(ServiceRegistration::unregister);
            registry.close();
            overdueService.unregister();
            keysService.unregister();
        } finally {
            workers.close();
        }
    }

    @Override
    public String getName() {
        return "Dimwire devices";
    }

    @Override
    public void updated(String pid, Dictionary<String, ?> properties) {
        registry.configure(pid, Keys.clean(Dictionaries.toMap(properties)));
    }

    @Override
    public void deleted(String pid) {
        registry.remove(pid);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addDriver")
    void addDriver(LedDriver driver, ServiceReference<LedDriver> reference) {
        Provider.of(reference, LedDriver.CHIP_NAME)
                .ifPresent(provider -> registry.updateCatalog(catalog -> catalog.withDriver(provider, driver)));
    }

    void removeDriver(ServiceReference<LedDriver> reference) {
        registry.updateCatalog(catalog -> catalog.withoutDriver(Provider.idOf(reference)));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addTransport")
    void addTransport(Transport transport, ServiceReference<Transport> reference) {
        Provider.of(reference, Transport.TRANSPORT_NAME)
                .ifPresent(provider -> registry.updateCatalog(catalog -> catalog.withTransport(provider, transport)));
    }

    void removeTransport(ServiceReference<Transport> reference) {
        registry.updateCatalog(catalog -> catalog.withoutTransport(Provider.idOf(reference)));
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void addListener(LightListener listener, ServiceReference<LightListener> reference) {
        listeners.add(Provider.idOf(reference), listener);
    }

    void removeListener(ServiceReference<LightListener> reference) {
        listeners.remove(Provider.idOf(reference));
    }

    @Reference(target = NAMELESS_LISTENER, cardinality = MULTIPLE, policy = DYNAMIC)
    void addNamelessListener(Consumer<List<Map<String, String>>> listener) {
        nameless.add(listener);
    }

    void removeNamelessListener(Consumer<List<Map<String, String>>> listener) {
        nameless.remove(listener);
    }

    /** Registers the service {@link InnerServices#ALL_OFF}. Call this once the registry knows of every stored device. */
    synchronized void offerAllOff() {
        if (allOffService == null) {
            allOffService = offer(component.getBundleContext(), InnerServices.ALL_OFF, registry::switchAllOff);
        }
    }

    DeviceRegistry registry() {
        return registry;
    }

    ServiceReference<?> reference() {
        return component.getServiceReference();
    }

    private static ServiceRegistration<?> offer(BundleContext context, String role, Supplier<?> service) {
        return context.registerService(Supplier.class, service, InnerServices.properties(role));
    }
}
