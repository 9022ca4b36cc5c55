package org.dimwire.app.config;

import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.felix.cm.PersistenceManager;
import org.dimwire.app.base.Log;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogLevel;

/**
 * Lends configurations to Configuration Admin for this run only. While it is not running they go straight into its
 * store, so it starts with the right ones and a thousand files cost no call to it.
 */
public final class Configurations {
    private static final String ANY_BUNDLE = "?";

    private final BundleContext context;
    private final ConfigStore store;

    public Configurations(BundleContext context, ConfigStore store) {
        this.context = context;
        this.store = store;
    }

    /** Offers the store to Configuration Admin, which waits for it. */
    public void publish() {
        context.registerService(
                PersistenceManager.class,
                store,
                FrameworkUtil.asDictionary(Map.of(PersistenceManager.PROPERTY_NAME, ConfigStore.NAME)));
    }

    /** The chips, transports and PIDs that the configurations name, so that only their bundles need be started first. */
    public Set<String> needs() {
        Set<String> needs = new HashSet<>();
        for (Dictionary<String, Object> properties : Collections.list(store.getDictionaries())) {
            if (!Pid.DEVICE.equals(properties.get(ConfigurationAdmin.SERVICE_FACTORYPID))) {
                needs.add(String.valueOf(properties.get(Constants.SERVICE_PID)));
                continue;
            }
            String chip = "";
            String transport = "";
            for (String key : Collections.list(properties.keys())) {
                if (key.equalsIgnoreCase("chip")) {
                    chip = Text.partNumber(Typed.value(properties.get(key).toString()));
                } else if (key.equalsIgnoreCase("transport")) {
                    transport = Typed.key(properties.get(key).toString());
                }
            }
            needs.add(chip);
            needs.add(transport);
        }
        return needs;
    }

    void lend(Pid pid, Map<String, String> settings) {
        Map<String, Object> properties = new HashMap<>(settings);
        properties.put(Constants.SERVICE_PID, pid.toString());
        properties.put(ConfigurationAdmin.SERVICE_BUNDLELOCATION, ANY_BUNDLE);
        if (pid.isFactory()) {
            properties.put(ConfigurationAdmin.SERVICE_FACTORYPID, pid.base());
        }
        store.lend(pid.toString(), properties);
        tell(pid, FrameworkUtil.asDictionary(new HashMap<>(settings)));
    }

    /** Deletes a lent configuration, or goes back to the stored one that it hid. */
    void withdraw(Pid pid) {
        if (store.withdraw(pid.toString())) {
            tell(pid, store.exists(pid.toString()) ? store.load(pid.toString()) : null);
        }
    }

    private void tell(Pid pid, @Nullable Dictionary<String, Object> properties) {
        ServiceReference<ConfigurationAdmin> reference = context.getServiceReference(ConfigurationAdmin.class);
        ConfigurationAdmin admin = reference == null ? null : context.getService(reference);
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
        } finally {
            context.ungetService(reference);
        }
    }
}
