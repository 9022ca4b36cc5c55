package org.dimwire.app.config;

import java.io.IOException;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.felix.cm.PersistenceManager;
import org.dimwire.app.base.Log;
import org.dimwire.support.Dictionaries;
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
 * Lends configurations to Configuration Admin for this run only. While it is not running they go straight into its
 * store, so it starts with the right ones and a thousand files cost no call to it.
 */
public final class Configurations {
    private static final String ANY_BUNDLE = "?";

    private final BundleContext context;
    private final ConfigStore store;
    private final ServiceTracker<ConfigurationAdmin, ConfigurationAdmin> admins;

    /** Offers the store to Configuration Admin, which waits for it. */
    public Configurations(BundleContext context, ConfigStore store) {
        this.context = context;
        this.store = store;
        admins = new ServiceTracker<>(context, ConfigurationAdmin.class, null);
        admins.open();
        Map<String, String> properties = Map.of(PersistenceManager.PROPERTY_NAME, ConfigStore.NAME);
        context.registerService(PersistenceManager.class, store, Dictionaries.of(properties));
    }

    /** The properties of a configuration, lent or stored. */
    public Optional<Map<String, Object>> find(String pid) {
        return Optional.of(Dictionaries.toMap(store.load(pid))).filter(all -> all.containsKey(Constants.SERVICE_PID));
    }

    /** Makes sure that there is such a configuration. */
    public void lendEmptyIfAbsent(String pid) {
        if (find(pid).isEmpty()) {
            lend(new Pid(pid, ""), Map.of());
        }
    }

    /** Returns once the services that are registered have their settings. Felix delivers them in turn, on one thread. */
    public void awaitDeliveries() {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        ServiceRegistration<ManagedService> last = context.registerService(
                ManagedService.class,
                none -> reached.complete(true),
                Dictionaries.of(Map.of(Constants.SERVICE_PID, Configurations.class.getName())));
        reached.completeOnTimeout(false, 1, TimeUnit.MINUTES).join();
        last.unregister();
    }

    void lend(Pid pid, Map<String, String> settings) {
        Map<String, Object> properties = new HashMap<>(settings);
        properties.put(Constants.SERVICE_PID, pid.toString());
        properties.put(ConfigurationAdmin.SERVICE_BUNDLELOCATION, ANY_BUNDLE);
        if (pid.isFactory()) {
            properties.put(ConfigurationAdmin.SERVICE_FACTORYPID, pid.base());
        }
        store.lend(pid.toString(), properties);
        tell(pid, Dictionaries.of(settings));
    }

    /** Deletes a lent configuration, or goes back to the stored one that it hid. */
    void withdraw(Pid pid) {
        if (store.withdraw(pid.toString())) {
            tell(pid, store.exists(pid.toString()) ? store.load(pid.toString()) : null);
        }
    }

    private void tell(Pid pid, @Nullable Dictionary<String, Object> properties) {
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
