package org.dimwire.app.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.log.LogLevel;

/**
 * Changes bundles, one change at a time, and returns when it is done. A bundle is replaced in place, so there are never
 * two of a name, and it gets its old content back if the new will not start.
 */
public final class Bundles {
    private final BundleContext context;

    private final BuiltIns builtIns;
    private final Map<Bundle, Path> builtIn;
    private final Path copies;
    private final Map<Bundle, Path> content = new HashMap<>();
    private final Set<Bundle> launched = new HashSet<>();
    private volatile boolean complete;
    private volatile boolean closed;

    public Bundles(BundleContext context, BuiltIns builtIns, Path cache) throws IOException {
        this.context = context;
        this.builtIns = builtIns;
        builtIn = builtIns.installed();
        copies = cache.resolve("copies");
        Disk.delete(copies);
    }

    /** Starts the built-in bundles that the first light needs. One that cannot start does not hold up the others. */
    public synchronized void startNeeded(Set<String> needs) {
        builtIns.install(needs);
        launch(false);
    }

    /** Starts the other built-in bundles, the first time that it is called. */
    public void startRest() {
        if (!complete) {
            synchronized (this) {
                builtIns.installAll();
                launch(true);
                complete = true;
            }
        }
    }

    /** The framework is about to stop. It does not wait for a change that is under way, as the lights must go dark. */
    public void close() {
        closed = true;
    }

    private void launch(boolean fileInstall) {
        for (Bundle bundle : List.copyOf(builtIn.keySet())) {
            if (!closed
                    && (fileInstall || !BuiltIns.FILE_INSTALL.equals(bundle.getSymbolicName()))
                    && launched.add(bundle)) {
                startOrRevert(bundle);
            }
        }
    }

    private void startOrRevert(Bundle bundle) {
        try {
            try {
                start(bundle);
            } catch (Refusal e) {
                if (!content.containsKey(bundle)) {
                    throw e;
                }
                Log.warn("the built-in " + bundle.getSymbolicName() + " serves, because " + e.getMessage());
                revert(bundle);
                start(bundle);
            }
        } catch (Refusal e) {
            if (!closed) {
                Log.write(LogLevel.ERROR, Reasons.of(e), null);
            }
        }
    }

    /** Returns once core, if it is running, has applied every configuration. */
    public void awaitDevices() {
        if (!closed) {
            Readiness.await(context);
        }
    }

    BundleContext context() {
        return context;
    }

    /** All the built-in bundles, each after those that it needs. */
    synchronized List<Bundle> builtIn() {
        builtIns.installAll();
        return List.copyOf(builtIn.keySet());
    }

    BundleJar copy(InputStream jar, String origin) throws IOException {
        return BundleJar.copyOf(jar, origin, copies);
    }

    Optional<Bundle> named(String symbolicName) {
        return List.of(context.getBundles()).stream()
                .filter(bundle -> symbolicName.equals(bundle.getSymbolicName()))
                .findFirst();
    }

    synchronized Bundle install(BundleJar jar) {
        try (InputStream in = Files.newInputStream(jar.copy())) {
            Bundle bundle = context.installBundle("dimwire:" + jar.symbolicName(), in);
            remember(bundle, jar.copy());
            return bundle;
        } catch (IOException | BundleException e) {
            throw new Refusal(Reasons.of(e));
        }
    }

    synchronized void start(Bundle bundle) {
        try {
            if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
                bundle.start(Bundle.START_TRANSIENT);
            }
        } catch (BundleException e) {
            String reason = Requirements.unmet(context, bundle).orElseGet(() -> Reasons.of(e));
            throw new Refusal(bundle.getSymbolicName() + " cannot start: " + reason);
        }
    }

    synchronized void stop(Bundle bundle) {
        if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            close();
        }
        try {
            bundle.stop(Bundle.STOP_TRANSIENT);
        } catch (BundleException e) {
            throw new Refusal(bundle.getSymbolicName() + " failed as it stopped: " + Reasons.of(e));
        }
    }

    synchronized void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
            remember(bundle, null);
        } catch (IOException | BundleException e) {
            throw new Refusal("cannot uninstall " + bundle.getSymbolicName() + ": " + Reasons.of(e));
        }
        refresh(null);
    }

    /** Refuses a jar that cannot replace the bundle, as far as can be told without stopping that. */
    synchronized void check(Bundle bundle, BundleJar jar) {
        if (!jar.symbolicName().equals(bundle.getSymbolicName())) {
            throw new Refusal("it holds " + jar.symbolicName() + ", not " + bundle.getSymbolicName());
        }
        Requirements.check(context, jar);
    }

    synchronized void replace(Bundle bundle, BundleJar jar) {
        update(bundle, jar.copy());
    }

    /** Gives a built-in bundle its own content back. */
    synchronized void revert(Bundle bundle) {
        update(bundle, builtIn.get(bundle));
    }

    /** Loads a bundle again from what it last was loaded from. */
    synchronized void reload(Bundle bundle) {
        update(bundle, current(bundle));
    }

    /** Refreshes some bundles, or without any those that were updated or uninstalled. */
    synchronized void refresh(@Nullable Collection<Bundle> bundles) {
        FrameworkWiring wiring = context.getBundle().adapt(FrameworkWiring.class);
        Collection<Bundle> roots = bundles == null ? wiring.getRemovalPendingBundles() : bundles;
        if (roots.isEmpty()) {
            return;
        }
        // The framework would stop and start them in no order, and core would see its drivers go before it did.
        List<Bundle> active = new ArrayList<>(wiring.getDependencyClosure(roots));
        active.removeIf(bundle -> bundle.getState() != Bundle.ACTIVE);
        active.sort(Comparator.comparingInt(
                        (Bundle bundle) -> bundle.adapt(BundleStartLevel.class).getStartLevel())
                .thenComparing(Comparator.naturalOrder()));
        for (int i = active.size() - 1; i >= 0; i--) {
            tryTo(this::stop, active.get(i));
        }
        CompletableFuture<FrameworkEvent> done = new CompletableFuture<>();
        wiring.refreshBundles(roots, done::complete);
        done.join();
        for (Bundle bundle : active) {
            tryTo(this::start, bundle);
        }
    }

    private static void tryTo(Consumer<Bundle> change, Bundle bundle) {
        try {
            change.accept(bundle);
        } catch (Refusal e) {
            Log.warn(Reasons.of(e));
        }
    }

    /** None for a bundle that {@code felix:install} brought, which is read from its location. */
    private @Nullable Path current(Bundle bundle) {
        return content.getOrDefault(bundle, builtIn.get(bundle));
    }

    private void update(Bundle bundle, @Nullable Path jar) {
        if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            throw new Refusal("the framework cannot be updated while it runs");
        }
        Path before = current(bundle);
        boolean active = bundle.getState() == Bundle.ACTIVE;
        tryTo(this::stop, bundle);
        try {
            load(bundle, jar, active);
            remember(bundle, jar);
        } catch (IOException | BundleException | Refusal e) {
            try {
                load(bundle, before, active);
            } catch (IOException | BundleException | Refusal again) {
                Log.write(LogLevel.ERROR, "cannot put " + bundle.getSymbolicName() + " back", again);
            }
            throw new Refusal(Reasons.of(e));
        }
    }

    private void load(Bundle bundle, @Nullable Path jar, boolean start) throws IOException, BundleException {
        if (jar == null) {
            bundle.update();
        } else {
            bundle.update(Files.newInputStream(jar));
        }
        // Otherwise those that import from it would keep the old classes, and later bundles would get the new.
        refresh(null);
        if (start) {
            start(bundle);
        }
    }

    /** Keeps the jar to go back to, as the caller deletes its copy when it likes. */
    private void remember(Bundle bundle, @Nullable Path jar) throws IOException {
        Path kept = copies.resolve("bundle-" + bundle.getBundleId() + ".jar");
        if (jar == null || jar.equals(builtIn.get(bundle))) {
            content.remove(bundle);
            Files.deleteIfExists(kept);
        } else if (!jar.equals(kept)) {
            content.put(bundle, Files.copy(jar, kept, StandardCopyOption.REPLACE_EXISTING));
        }
    }
}
