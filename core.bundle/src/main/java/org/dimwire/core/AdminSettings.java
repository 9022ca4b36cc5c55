package org.dimwire.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.dimwire.api.Devices;
import org.dimwire.api.LightException;
import org.dimwire.core.config.Keys;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.HostKeys;
import org.dimwire.support.InnerServices;
import org.dimwire.support.Typed;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/** Keeps the devices' configurations in Configuration Admin. */
final class AdminSettings implements StoredSettings {
    static final String ANY_LOCATION = "?";

    private final ConfigurationAdmin admin;
    private final ServiceReference<?> receiver;
    private final Consumer<String> eraser;
    private final DeliveryQueue queue;

    /**
     * @param receiver the service to which Configuration Admin delivers the configurations
     * @param eraser see {@link InnerServices#ERASER}
     */
    AdminSettings(
            ConfigurationAdmin admin, ServiceReference<?> receiver, Consumer<String> eraser, DeliveryQueue queue) {
        this.queue = queue;
        this.admin = admin;
        this.receiver = receiver;
        this.eraser = eraser;
    }

    /** The configurations of all devices. */
    List<Configuration> all() {
        try {
            return list(ConfigurationAdmin.SERVICE_FACTORYPID, Devices.PID);
        } catch (IOException failure) {
            throw new LightException("Configuration Admin cannot list the devices: " + failure.getMessage());
        }
    }

    @Override
    public Map<String, String> read(String pid) throws IOException {
        Map<String, String> settings =
                Typed.clean(Dictionaries.toMap(existing(pid).getProperties()));
        settings.keySet().removeIf(HostKeys::contains);
        return settings;
    }

    @Override
    public Optional<Map<String, String>> asDelivered(String pid) {
        try {
            return list(Constants.SERVICE_PID, pid).stream().findFirst().flatMap(this::asDelivered);
        } catch (IOException | IllegalStateException failure) {
            throw new LightException("Configuration Admin cannot give " + pid + ": " + failure.getMessage());
        }
    }

    /** The settings after the host's configuration plugins, or empty if the configuration has been deleted. */
    Optional<Map<String, String>> asDelivered(Configuration configuration) {
        try {
            return Optional.ofNullable(configuration.getProcessedProperties(receiver))
                    .map(properties -> Keys.clean(Dictionaries.toMap(properties)));
        } catch (IllegalStateException deleted) {
            return Optional.empty();
        }
    }

    @Override
    public void create(String pid, Map<String, String> settings) throws IOException {
        String alias = pid.substring(Devices.PID.length() + 1);
        update(admin.getFactoryConfiguration(Devices.PID, alias, ANY_LOCATION), settings);
    }

    @Override
    public void amend(String pid, Map<String, String> changes) throws IOException {
        update(existing(pid), changes);
    }

    @Override
    public void afterDeliveries(Runnable action) {
        queue.afterDeliveries(action);
    }

    @Override
    public void delete(String pid) throws IOException {
        for (Configuration configuration : list(Constants.SERVICE_PID, pid)) {
            try {
                eraser.accept(pid);
            } catch (UncheckedIOException failure) {
                throw failure.getCause();
            }
            configuration.delete();
        }
    }

    /** Merges the changes into the configuration. A change replaces its key in any letter case. */
    private static void update(Configuration configuration, Map<String, String> changes) throws IOException {
        Dictionary<String, Object> before = configuration.getProperties();
        Map<String, Object> merged = new TreeMap<>(before == null ? Map.of() : Dictionaries.toMap(before));
        changes.forEach((typed, value) -> {
            String key = Typed.key(typed);
            merged.keySet().removeIf(old -> Typed.key(old).equals(key));
            if (!value.isBlank()) {
                merged.put(key, value);
            }
        });
        configuration.update(Dictionaries.of(merged));
    }

    private Configuration existing(String pid) throws IOException {
        return list(Constants.SERVICE_PID, pid).stream()
                .findFirst()
                .orElseThrow(() -> new IOException("its configuration has just been deleted"));
    }

    private List<Configuration> list(String key, String value) throws IOException {
        try {
            Configuration[] found =
                    admin.listConfigurations("(" + key + "=" + value.replaceAll("[\\\\*()]", "\\\\$0") + ")");
            return found == null ? List.of() : List.of(found);
        } catch (InvalidSyntaxException unescaped) {
            throw new IOException(unescaped);
        }
    }
}
