package org.dimwire.core;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dimwire.api.Brightness;
import org.dimwire.api.DeviceInfo;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.core.DeviceRegistry.Entry;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.DeviceState;
import org.dimwire.support.InnerServices;
import org.dimwire.support.Log;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The {@link Devices} service. It finds devices by name, and stores their settings in Configuration Admin. */
@Component(immediate = true)
public final class DeviceAdmin implements Devices {
    private static final Log LOG = new Log(DeviceAdmin.class);
    private static final String SOURCE = "(" + InnerServices.ROLE + "=" + InnerServices.SOURCE + ")";
    private static final String ERASER = "(" + InnerServices.ROLE + "=" + InnerServices.ERASER + ")";

    private final DeviceRegistry registry;
    private final DeviceLookup lookup;
    private final AdminSettings stored;
    private final DeviceChanges changes;

    private final DeliveryQueue queue;
    private final ServiceRegistration<ConfigurationListener> listener;
    private final String location;

    // These two services exist only in the dimwire program; InnerServices describes them. They are injected into
    // fields, because the Declarative Services of Kura 5 cannot pass a missing service to a constructor.
    @Reference(target = SOURCE, cardinality = OPTIONAL)
    private volatile @Nullable Function<String, Optional<String>> source;

    @Reference(target = ERASER, cardinality = OPTIONAL)
    private volatile @Nullable Consumer<String> eraser;

    @Activate
    public DeviceAdmin(@Reference DeviceFactory factory, @Reference ConfigurationAdmin admin, BundleContext context) {
        registry = factory.registry();
        lookup = new DeviceLookup(registry);
        queue = new DeliveryQueue(context);
        stored = new AdminSettings(admin, factory.reference(), this::erase, queue);
        changes = new DeviceChanges(registry, stored);

        location = context.getBundle().getLocation();
        listener = context.registerService(ConfigurationListener.class, this::followDeletion, null);
        matchStoredDevices();
        factory.offerAllOff();
    }

    @Deactivate
    void deactivate() {
        queue.close();
        listener.unregister();
    }

    @Override
    public List<Light> lights() {
        return lookup.lights();
    }

    @Override
    public List<Light> lights(String name) {
        return DeviceLookup.lights(lookup.ownerOf(name), name);
    }

    @Override
    public List<DeviceInfo> devices() {
        return registry.entries().stream()
                .flatMap(entry -> info(entry).stream())
                .sorted(Comparator.comparing(DeviceInfo::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    @Override
    public DeviceInfo device(String name) {
        return info(lookup.device(name)).orElseThrow(() -> lookup.noDevice(name));
    }

    @Override
    public List<LightState> set(Map<String, Brightness> brightnesses) {
        Map<Light, Brightness> asked = new TreeMap<>(Comparator.comparing(Light::name));
        Set<Entry> devices = new HashSet<>();
        Map.copyOf(brightnesses).forEach((name, brightness) -> {
            Entry entry = lookup.ownerOf(name);
            devices.add(entry);
            for (Light light : DeviceLookup.lights(entry, name)) {
                if (asked.put(light, brightness) != null) {
                    throw new IllegalArgumentException(light.name() + " is named twice");
                }
            }
        });
        if (devices.size() != 1) {
            throw new IllegalArgumentException("name the lights of one device, not of " + devices.size());
        }
        return devices.iterator().next().lights.set(asked);
    }

    @Override
    public List<LightState> switchAllOff() {
        return registry.switchAllOff();
    }

    @Override
    public void add(String name, Map<String, String> settings) {
        changes.add(name, settings);
    }

    @Override
    public Map<String, String> settings(String name) {
        return changes.read(name, lookup.device(name));
    }

    @Override
    public void configure(String name, Map<String, String> settings) {
        changes.configure(name, settings);
    }

    @Override
    public String version(String name) {
        return changes.version(name, lookup.device(name));
    }

    @Override
    public boolean configureIfUnchanged(String name, String version, Map<String, String> settings) {
        return changes.configureIfUnchanged(name, version, settings);
    }

    @Override
    public boolean removeIfUnchanged(String name, String version) {
        return changes.removeIfUnchanged(name, version);
    }

    @Override
    public void define(String name, Map<String, String> settings) {
        changes.define(name, settings);
    }

    @Override
    public void remove(String name) {
        changes.remove(name);
    }

    @Override
    public void awaitConfigured() {
        for (Configuration configuration : stored.all()) {
            try {
                if (reachesCore(configuration)) {
                    registry.awaitSettings(configuration.getPid(), () -> stored.asDelivered(configuration));
                } else {
                    LOG.warn(configuration.getPid() + " is bound to the bundle at " + configuration.getBundleLocation()
                            + " and never reaches Dimwire; create it with the location \"?\"");
                }
            } catch (IllegalStateException deleted) {
                // There is nothing left to wait for.
            }
        }
        registry.finishStart();
    }

    /** The result is empty if the device has just been removed, and so has no lights. */
    private Optional<DeviceInfo> info(Entry entry) {
        DeviceState state = entry.device().state();
        return Optional.of(entry.lights.all())
                .filter(lights -> !lights.isEmpty())
                .map(lights -> new DeviceInfo(
                        state.named() ? state.name() : entry.pid,
                        state.name(),
                        lights,
                        entry.device().warnings(),
                        Optional.ofNullable(source).flatMap(launcher -> launcher.apply(entry.pid)),
                        entry.versions.handle(),
                        state.problem().flatMap(Problem::wrongKey).map(Problem.WrongKey::key)));
    }

    private void erase(String pid) {
        Optional.ofNullable(eraser).ifPresent(launcher -> launcher.accept(pid));
    }

    private boolean reachesCore(Configuration configuration) {
        String bound = configuration.getBundleLocation();
        return bound == null || bound.startsWith(AdminSettings.ANY_LOCATION) || bound.equals(location);
    }

    /**
     * Tells the registry which devices are stored. Devices keep running without Configuration Admin, and when it starts
     * it does not report what was deleted meanwhile.
     */
    private void matchStoredDevices() {
        List<Entry> deleted = new ArrayList<>(registry.entries());
        try {
            Set<String> pids = stored.all().stream()
                    .flatMap(each -> pidIfForCore(each).stream())
                    .collect(Collectors.toSet());
            pids.forEach(registry::expect);
            deleted.removeIf(
                    entry -> pids.contains(entry.pid) || entry.setup.delivered().isEmpty());
            deleted.forEach(registry::remove);
            deleted.forEach(entry -> entry.setup.awaitRelease());
        } catch (LightException unlisted) {
            LOG.warn(String.valueOf(unlisted.getMessage()));
        }
    }

    private Optional<String> pidIfForCore(Configuration configuration) {
        try {
            return Optional.of(configuration).filter(this::reachesCore).map(Configuration::getPid);
        } catch (IllegalStateException deleted) {
            return Optional.empty();
        }
    }

    /** Felix tells only its listeners of a deletion if it has not delivered the configuration since its own start. */
    private void followDeletion(ConfigurationEvent event) {
        if (event.getType() == ConfigurationEvent.CM_DELETED && Devices.PID.equals(event.getFactoryPid())) {
            try {
                changes.followDeletion(event.getPid());
            } catch (LightException adminHasStopped) {
                // The device is removed by matchStoredDevices when Configuration Admin is back.
            }
        }
    }
}
