package org.dimwire.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.bundle.EventHook;

/**
 * The activator of every bundle of which only one version may work at a time: core, the transports, the shell, MQTT and the
 * web page. A host such as Karaf installs a new release beside the old one, and starts both. So this activator stops the
 * older versions of its bundle, before Declarative Services starts the bundle's own components.
 *
 * <p>The newer version wins because the host connects all other bundles to the newest API. The older version need not
 * cooperate, so releases that lack this class can be upgraded too.
 */
public final class Successor implements BundleActivator {
    private static final Log LOG = new Log(Successor.class);
    private static final int STARTS = BundleEvent.STARTING | BundleEvent.STARTED;

    private final Set<Bundle> stopped = ConcurrentHashMap.newKeySet();
    private @Nullable ServiceRegistration<EventHook> guard;
    private volatile boolean ended;

    /** Returns the installed bundles that are older versions of the context's bundle, with the newest first. */
    static List<Bundle> olderVersions(BundleContext context) {
        return Stream.of(context.getBundles())
                .filter(other -> isOlderVersion(other, context.getBundle()))
                .sorted(Comparator.comparing(Bundle::getVersion).reversed())
                .toList();
    }

    @Override
    public void start(BundleContext context) {
        Bundle self = context.getBundle();
        // Karaf starts the older bundle again whenever any feature changes. This hook hides such a start from all
        // listeners, so that Declarative Services starts none of the bundle's components, and stops the bundle again.
        EventHook hook = (BundleEvent event, Collection<BundleContext> listeners) -> {
            if ((event.getType() & STARTS) != 0 && isOlderVersion(event.getBundle(), self)) {
                listeners.clear();
                if (event.getType() == BundleEvent.STARTED) {
                    new Thread(() -> retire(event.getBundle(), self), "dimwire-successor").start();
                }
            }
        };
        guard = context.registerService(EventHook.class, hook, null);
        olderVersions(context).stream()
                .filter(older -> older.getState() == Bundle.ACTIVE)
                .forEach(older -> retire(older, self));
    }

    /** Starts the older versions again, unless the whole host is stopping, so that an upgrade can be undone. */
    @Override
    public void stop(BundleContext context) {
        Objects.requireNonNull(guard).unregister();
        if (context.getBundle(Constants.SYSTEM_BUNDLE_ID).getState() == Bundle.ACTIVE) {
            ended = true;
            olderVersions(context).stream().filter(stopped::contains).forEach(Successor::resume);
        }
    }

    private static void resume(Bundle older) {
        try {
            older.start(Bundle.START_TRANSIENT);
        } catch (BundleException | IllegalStateException failure) {
            LOG.warn(describe(older) + " cannot start again: " + failure.getMessage());
        }
    }

    private void retire(Bundle older, Bundle self) {
        try {
            older.stop(Bundle.STOP_TRANSIENT);
            boolean firstTime = stopped.add(older);
            if (ended) {
                // This bundle has stopped meanwhile, so the older version is needed after all.
                resume(older);
            } else if (firstTime) {
                LOG.warn(describe(self) + " works in place of " + older.getVersion()
                        + ", which it has stopped; to finish the upgrade, uninstall the old release, in Karaf with"
                        + " kar:uninstall dimwire-" + older.getVersion());
            }
        } catch (IllegalStateException uninstalled) {
            // The upgrade has been finished.
        } catch (BundleException failure) {
            LOG.warn(describe(self) + " cannot stop " + older.getVersion() + "; uninstall that version: "
                    + failure.getMessage());
        }
    }

    private static boolean isOlderVersion(Bundle other, Bundle self) {
        return self.getSymbolicName().equals(other.getSymbolicName())
                && other.getVersion().compareTo(self.getVersion()) < 0;
    }

    private static String describe(Bundle bundle) {
        return bundle.getSymbolicName() + " " + bundle.getVersion();
    }
}
