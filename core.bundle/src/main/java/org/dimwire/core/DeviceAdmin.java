package org.dimwire.core;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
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
    private static final String ANY_LOCATION = "?";

    private final DeviceFactory factory;
    private final ConfigurationAdmin admin;
    private final String location;

    /** Lights stay as they are when this component, or Configuration Admin, goes. */
    @Activate
    public DeviceAdmin(@Reference DeviceFactory factory, @Reference ConfigurationAdmin admin, BundleContext context) {
        this.factory = factory;
        this.admin = admin;
        location = context.getBundle().getLocation();
    }

    @Override
    public List<Light> lights() {
        return factory.devices().stream()
                .<Light>flatMap(device -> device.lights().stream())
                .sorted(Comparator.comparing(Light::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    @Override
    public List<Light> lights(String name) {
        Device device = find(name);
        List<Light> all = List.copyOf(device.lights());
        List<Light> exact = all.stream()
                .filter(light -> light.name().equalsIgnoreCase(name))
                .toList();
        return exact.isEmpty() ? all : exact;
    }

    @Override
    public synchronized void add(String name, Map<String, String> settings) {
        String pid = PID + "~" + Blueprint.checkName(name);
        if (factory.devices().stream()
                .anyMatch(device -> device.pid().equals(pid) || device.name().equalsIgnoreCase(name))) {
            throw new IllegalArgumentException(name + ": a device of this name exists; configure or remove it");
        }
        Map<String, Object> properties = merge(name, Map.of(), settings);
        boolean stored = false;
        try {
            factory.device(pid).offer(Keys.clean(properties));
            Configuration configuration = admin.getFactoryConfiguration(PID, name, ANY_LOCATION);
            configuration.update(Dictionaries.of(properties));
            stored = true;
            awaitDelivery(pid, configuration);
        } catch (IOException failure) {
            throw notStored(name, failure);
        } finally {
            if (!stored) {
                factory.discard(pid);
            }
        }
    }

    @Override
    public synchronized void configure(String name, Map<String, String> changes) {
        Device device = findDevice(name);
        try {
            Configuration configuration = configuration(device);
            // A delivery that is still on its way would undo the change.
            awaitDelivery(device.pid(), configuration);
            Map<String, Object> before = Dictionaries.toMap(configuration.getProperties());
            Map<String, Object> after = merge(name, before, changes);
            Map<String, String> working = delivered(configuration).orElse(Map.of());
            device.offer(Keys.clean(merge(name, working, changes)));
            try {
                configuration.update(Dictionaries.of(after));
            } catch (IOException | RuntimeException failure) {
                device.configure(working);
                device.settle();
                throw notStored(name, failure);
            }
            awaitDelivery(device.pid(), configuration);
        } catch (IOException failure) {
            throw notStored(name, failure);
        }
    }

    @Override
    public synchronized void remove(String name) {
        Device device = findDevice(name);
        try {
            configuration(device).delete();
        } catch (IOException failure) {
            throw notStored(name, failure);
        }
        factory.deliveries().await(device.pid(), Optional::empty);
        if (device.named()) {
            device.lights().forEach(light -> factory.platform().store().remove(light.name()));
        }
    }

    @Override
    public void awaitConfigured() {
        try {
            Configuration[] all =
                    admin.listConfigurations("(" + ConfigurationAdmin.SERVICE_FACTORYPID + "=" + PID + ")");
            for (Configuration configuration : all == null ? new Configuration[0] : all) {
                try {
                    String bound = configuration.getBundleLocation();
                    if (bound == null || bound.startsWith(ANY_LOCATION) || bound.equals(location)) {
                        awaitDelivery(configuration.getPid(), configuration);
                    } else {
                        new Log(DeviceAdmin.class)
                                .warn(configuration.getPid() + " is bound to the bundle at " + bound
                                        + " and never reaches Dimwire; create it with the location \"?\"");
                    }
                } catch (IllegalStateException deleted) {
                    // There is nothing left to wait for.
                }
            }
        } catch (IOException | InvalidSyntaxException failure) {
            throw new LightException("Configuration Admin cannot list the devices: " + failure.getMessage());
        }
        factory.finishStart();
    }

    /** The device of this name, or with a light of this name. Of two, the one that holds the name. */
    private Device find(String name) {
        if (factory.platform().claims().holder(Claims.name(name)) instanceof Device holder && answersTo(holder, name)) {
            return holder;
        }
        for (Device device : factory.devices()) {
            if (answersTo(device, name)) {
                return device;
            }
        }
        List<String> names = lights().stream().map(Light::name).toList();
        String hint = Text.nearest(name, names)
                .map(near -> "did you mean " + near + "?")
                .orElse(
                        names.isEmpty()
                                ? "there are none"
                                : "there are " + String.join(", ", names.subList(0, Math.min(10, names.size())))
                                        + (names.size() > 10 ? " and more" : ""));
        throw new IllegalArgumentException("no light is named " + Text.quote(name) + "; " + hint);
    }

    private static boolean answersTo(Device device, String name) {
        for (Light light : device.lights()) {
            if (light.name().equalsIgnoreCase(name) || device.name().equalsIgnoreCase(name)) {
                return true;
            }
        }
        return false;
    }

    private Device findDevice(String name) {
        Device device = find(name);
        if (!device.name().equalsIgnoreCase(name)) {
            throw new IllegalArgumentException(
                    name + " is one light of the device " + device.name() + "; name the device");
        }
        return device;
    }

    private Configuration configuration(Device device) throws IOException {
        String pid = device.pid().replaceAll("[\\\\*()]", "\\\\$0");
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

    /** The properties with the changes made, whatever the letter case of the keys that they replace. */
    private static Map<String, Object> merge(String name, Map<String, ?> properties, Map<String, String> changes) {
        Map<String, Object> merged = new TreeMap<>(properties);
        changes.forEach((typed, value) -> {
            String key = Typed.key(typed);
            if (Keys.isOfHost(key)) {
                throw new IllegalArgumentException(name + ": " + Text.quote(key) + " is not a key of a device");
            }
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
