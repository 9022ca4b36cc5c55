package org.dimwire.app.config;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.felix.cm.PersistenceManager;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.InnerServices;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.log.LogLevel;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Gives Configuration Admin temporary configurations, which last for this run only. Until Configuration Admin has
 * started, they are written straight into the {@link ConfigStore}. Configuration Admin then finds them all when it
 * starts, which is faster than one call for each file.
 */
public final class Configurations {
    private static final String ANY_BUNDLE = "?";

    private final ConfigStore store;
    private final ServiceTracker<ConfigurationAdmin, ConfigurationAdmin> admins;

    /** Registers the store for Configuration Admin, which waits for it before it starts, and for core. */
    public Configurations(BundleContext context, ConfigStore store) {
        this.store = store;
        admins = new ServiceTracker<>(context, ConfigurationAdmin.class, null);
        admins.open();
        Function<String, Optional<String>> source = store::sourceOf;
        context.registerService(Function.class, source, InnerServices.properties(InnerServices.SOURCE));
        Consumer<String> eraser = this::erase;
        context.registerService(Consumer.class, eraser, InnerServices.properties(InnerServices.ERASER));
        Map<String, String> properties = Map.of(PersistenceManager.PROPERTY_NAME, ConfigStore.NAME);
        context.registerService(PersistenceManager.class, store, Dictionaries.of(properties));
    }

    /** Returns the properties of a configuration, whether it is temporary or stored. */
    public Optional<Map<String, Object>> find(String pid) {
        return Optional.of(Dictionaries.toMap(store.load(pid))).filter(all -> all.containsKey(Constants.SERVICE_PID));
    }

    /** Adds an empty, temporary configuration, unless there already is one with this PID. */
    public void putEmptyIfAbsent(String pid) {
        if (find(pid).isEmpty()) {
            putTemporary(new Pid(pid, ""), Map.of(), Source.DEFAULTS);
        }
    }

    /**
     * Returns once every registered service has received its settings. Felix delivers settings in order on one thread,
     * so it is enough to register one more service and wait for its turn.
     */
    public static void awaitDeliveries(BundleContext context, Duration patience) {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        ServiceRegistration<ManagedService> last = context.registerService(
                ManagedService.class,
                none -> reached.complete(true),
                Dictionaries.of(Map.of(Constants.SERVICE_PID, Configurations.class.getName())));
        reached.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        last.unregister();
    }

    List<Map<String, Object>> stored() {
        return store.stored();
    }

    void putTemporary(Pid pid, Map<String, String> settings, Source source) {
        Map<String, Object> properties = new HashMap<>(settings);
        properties.put(Constants.SERVICE_PID, pid.toString());
        properties.put(ConfigurationAdmin.SERVICE_BUNDLELOCATION, ANY_BUNDLE);
        if (pid.isFactory()) {
            properties.put(ConfigurationAdmin.SERVICE_FACTORYPID, pid.base());
        }
        store.putTemporary(pid.toString(), properties, source);
        updateAdmin(pid, Dictionaries.of(settings));
    }

    /** Deletes a temporary configuration. If it was hiding a stored one, the stored one takes effect again. */
    void removeTemporary(Pid pid) {
        if (store.removeTemporary(pid.toString())) {
            updateAdmin(pid, store.exists(pid.toString()) ? store.load(pid.toString()) : null);
        }
    }

    private void erase(String pid) {
        try {
            store.delete(pid);
        } catch (IOException failure) {
            throw new UncheckedIOException(new IOException(Reasons.of(failure), failure));
        }
    }

    private void updateAdmin(Pid pid, @Nullable Dictionary<String, Object> properties) {
        ConfigurationAdmin admin = admins.getService();
        if (admin == null) {
            return;
        }
        try {
            Configuration configuration = pid.isFactory()
                    ? admin.getFactoryConfiguration(pid.base(), pid.name(), ANY_BUNDLE)
                    : admin.getConfiguration(pid.base(), ANY_BUNDLE);
            if (properties == null) {
                configuration.delete();
            } else {
                configuration.update(properties);
            }
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            Log.write(LogLevel.ERROR, "cannot configure " + pid, e);
        }
    }
}
