package org.dimwire.core;

import java.io.IOException;
import java.util.Comparator;
import java.util.Dictionary;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.core.DeviceRegistry.Entry;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Names;
import org.dimwire.core.config.Problem;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.Log;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Tries a change on the device first, and stores it in Configuration Admin only if it works. */
@Component(immediate = true)
public final class DeviceAdmin implements Devices {
    private static final Log LOG = new Log(DeviceAdmin.class);
    private static final String ANY_LOCATION = "?";

    private final DeviceFactory factory;
    private final DeviceRegistry registry;
    private final ConfigurationAdmin admin;
    private final String location;

    /** Lights stay as they are when this component, or Configuration Admin, goes. */
    @Activate
    public DeviceAdmin(@Reference DeviceFactory factory, @Reference ConfigurationAdmin admin, BundleContext context) {
        this.factory = factory;
        this.admin = admin;
        registry = factory.registry();
        location = context.getBundle().getLocation();
        // A Configuration Admin that starts tells of what it has, and not of what was deleted while it was away.
        Set<String> deleted = new HashSet<>(factory.deliveries().pids());
        try {
            stored().forEach(configuration -> pidOf(configuration).ifPresent(deleted::remove));
            deleted.forEach(factory::deleted);
        } catch (LightException unlisted) {
            LOG.warn(String.valueOf(unlisted.getMessage()));
        }
    }

    @Override
    public List<Light> lights() {
        return registry.entries().stream()
                .flatMap(entry -> entry.lights.all().stream())
                .sorted(Comparator.comparing(Light::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    @Override
    public List<Light> lights(String name) {
        return lights(find(name), name);
    }

    @Override
    public List<LightState> set(Map<String, Brightness> brightnesses) {
        Map<Light, Brightness> asked = new TreeMap<>(Comparator.comparing(Light::name));
        Set<Entry> devices = new HashSet<>();
        Map.copyOf(brightnesses).forEach((name, brightness) -> {
            Entry entry = find(name);
            devices.add(entry);
            for (Light light : lights(entry, name)) {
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
    public synchronized void add(String name, Map<String, String> settings) {
        String pid = PID + "~" + Names.check(name);
        if (registry.entries().stream()
                .anyMatch(entry -> entry.pid.equals(pid) || nameOf(entry).equalsIgnoreCase(name))) {
            throw new IllegalArgumentException(name + ": a device of this name exists; configure or remove it");
        }
        checkKeys(name, settings);
        Entry entry = registry.obtain(pid).orElseThrow(() -> new LightException("Dimwire is stopping"));
        try {
            amend(name, entry, settings);
            store(name, admin.getFactoryConfiguration(PID, name, ANY_LOCATION), settings);
        } catch (IOException failure) {
            throw notStored(name, failure);
        } finally {
            if (factory.deliveries().has(pid)) {
                entry.configurator.endAmendment();
            } else {
                registry.remove(pid);
            }
        }
    }

    @Override
    public Map<String, String> settings(String name) {
        Entry entry = findDevice(name);
        try {
            Map<String, String> settings =
                    Typed.clean(Dictionaries.toMap(configuration(entry).getProperties()));
            settings.keySet().removeIf(Keys::isOfHost);
            return settings;
        } catch (IOException | IllegalStateException failure) {
            throw new LightException(name + ": Configuration Admin cannot give the settings: " + failure.getMessage());
        }
    }

    @Override
    public synchronized void configure(String name, Map<String, String> changes) {
        Entry entry = findDevice(name);
        checkKeys(name, changes);
        try {
            Configuration configuration = configuration(entry);
            awaitDelivery(entry.pid, configuration);
            amend(name, entry, changes);
            try {
                store(name, configuration, changes);
            } finally {
                entry.configurator.endAmendment();
            }
        } catch (IOException failure) {
            throw notStored(name, failure);
        }
    }

    @Override
    public synchronized void remove(String name) {
        Entry entry = findDevice(name);
        List<Light> lights = entry.device.state().named() ? entry.lights.all() : List.of();
        try {
            configuration(entry).delete();
        } catch (IOException failure) {
            throw notStored(name, failure);
        }
        factory.deliveries().await(entry.pid, Optional::empty);
        lights.forEach(light -> registry.forget(light.name()));
    }

    @Override
    public void awaitConfigured() {
        for (Configuration configuration : stored()) {
            try {
                String bound = configuration.getBundleLocation();
                if (bound == null || bound.startsWith(ANY_LOCATION) || bound.equals(location)) {
                    awaitDelivery(configuration.getPid(), configuration);
                } else {
                    LOG.warn(configuration.getPid() + " is bound to the bundle at " + bound
                            + " and never reaches Dimwire; create it with the location \"?\"");
                }
            } catch (IllegalStateException deleted) {
                // There is nothing left to wait for.
            }
        }
        registry.finishStart();
    }

    private List<Configuration> stored() {
        try {
            Configuration[] all =
                    admin.listConfigurations("(" + ConfigurationAdmin.SERVICE_FACTORYPID + "=" + PID + ")");
            return all == null ? List.of() : List.of(all);
        } catch (IOException | InvalidSyntaxException failure) {
            throw new LightException("Configuration Admin cannot list the devices: " + failure.getMessage());
        }
    }

    private static Optional<String> pidOf(Configuration configuration) {
        try {
            return Optional.of(configuration.getPid());
        } catch (IllegalStateException deleted) {
            return Optional.empty();
        }
    }

    private static void amend(String name, Entry entry, Map<String, String> changes) {
        Optional<Problem> refusal = entry.configurator.amend(Map.copyOf(changes));
        if (refusal.isPresent()) {
            throw new IllegalArgumentException(name + ": " + refusal.get().reason());
        }
    }

    /** The configuration is read only now, as others may have changed it while the changes were being tried. */
    private void store(String name, Configuration configuration, Map<String, String> changes) throws IOException {
        String pid;
        try {
            pid = configuration.getPid();
            Dictionary<String, Object> before = configuration.getProperties();
            configuration.update(
                    Dictionaries.of(merge(before == null ? Map.of() : Dictionaries.toMap(before), changes)));
        } catch (RuntimeException failure) {
            throw notStored(name, failure);
        }
        awaitDelivery(pid, configuration);
    }

    /** The device of this name, or with a light of this name. Of two, the one that holds the name. */
    private Entry find(String name) {
        return Stream.concat(registry.holder(name).stream(), registry.entries().stream())
                .filter(entry -> !lights(entry, name).isEmpty())
                .findFirst()
                .orElseThrow(() -> unknown(name));
    }

    private static List<Light> lights(Entry entry, String name) {
        List<Light> all = entry.lights.all();
        return nameOf(entry).equalsIgnoreCase(name)
                ? all
                : all.stream()
                        .filter(light -> light.name().equalsIgnoreCase(name))
                        .toList();
    }

    private static String nameOf(Entry entry) {
        return entry.device.state().name();
    }

    private IllegalArgumentException unknown(String name) {
        List<String> names = lights().stream().map(Light::name).toList();
        String hint = Text.nearest(name, names)
                .map(near -> "did you mean " + near + "?")
                .orElse(
                        names.isEmpty()
                                ? "there are none"
                                : "there are " + String.join(", ", names.subList(0, Math.min(10, names.size())))
                                        + (names.size() > 10 ? " and more" : ""));
        return new IllegalArgumentException("no light is named " + Text.quote(name) + "; " + hint);
    }

    private Entry findDevice(String name) {
        Entry entry = find(name);
        if (!nameOf(entry).equalsIgnoreCase(name)) {
            throw new IllegalArgumentException(
                    name + " is one light of the device " + nameOf(entry) + "; name the device");
        }
        return entry;
    }

    private Configuration configuration(Entry entry) throws IOException {
        String pid = entry.pid.replaceAll("[\\\\*()]", "\\\\$0");
        try {
            Configuration[] found = admin.listConfigurations("(" + Constants.SERVICE_PID + "=" + pid + ")");
            if (found == null) {
                throw new IOException("its configuration has just been deleted");
            }
            return found[0];
        } catch (InvalidSyntaxException unescaped) {
            throw new IOException(unescaped);
        }
    }

    private static void checkKeys(String name, Map<String, String> changes) {
        changes.keySet().stream().map(Typed::key).filter(Keys::isOfHost).forEach(key -> {
            throw new IllegalArgumentException(name + ": " + Text.quote(key) + " is not a key of a device");
        });
    }

    /** The properties with the changes made, whatever the letter case of the keys that they replace. */
    private static Map<String, Object> merge(Map<String, ?> properties, Map<String, String> changes) {
        Map<String, Object> merged = new TreeMap<>(properties);
        changes.forEach((typed, value) -> {
            String key = Typed.key(typed);
            merged.keySet().removeIf(old -> Typed.key(old).equals(key));
            if (!value.isBlank()) {
                merged.put(key, value);
            }
        });
        return merged;
    }

    private void awaitDelivery(String pid, Configuration configuration) {
        factory.deliveries().await(pid, () -> delivered(configuration));
    }

    /** The settings as the device gets them, after the host's configuration plugins. */
    private Optional<Map<String, String>> delivered(Configuration configuration) {
        try {
            return Optional.ofNullable(configuration.getProcessedProperties(factory.reference()))
                    .map(properties -> Keys.clean(Dictionaries.toMap(properties)));
        } catch (IllegalStateException deleted) {
            return Optional.empty();
        }
    }

    private static LightException notStored(String name, Exception failure) {
        return new LightException(name + ": Configuration Admin cannot store the change: " + failure.getMessage());
    }
}
