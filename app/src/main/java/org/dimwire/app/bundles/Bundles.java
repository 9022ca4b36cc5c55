package org.dimwire.app.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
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
    /** The start level of core and all that no device needs, which stop first, while drivers and transports are still there. */
    public static final int TOP_LEVEL = 2;

    /** In starting order. Core brings devices up on another thread, while those after it start. */
    private static final List<String> AT_TOP = List.of(
            "org.dimwire.core",
            "org.dimwire.mqtt",
            "org.apache.felix.metatype",
            "org.apache.felix.gogo.command",
            "org.apache.felix.gogo.shell",
            "org.dimwire.shell",
            "org.dimwire.web",
            "org.apache.felix.http.jetty12");

    private final BundleContext context;
    private final Path copies;
    private final Map<Bundle, Path> builtIn = new LinkedHashMap<>();

    /** The jar that each bundle was loaded from, unless that is its location, as after {@code felix:install}. */
    private final Map<Bundle, @Nullable Path> content = new HashMap<>();

    /** Those that should run. One that cannot, as after a new API, is started once it or the API is replaced. */
    private final Set<Bundle> wanted = new HashSet<>();

    private boolean started;
    private volatile boolean closed;

    /** Installs the built-in jars. */
    public Bundles(BundleContext context, List<Path> jars, Path copies) throws BundleException {
        this.context = context;
        this.copies = copies;
        addBuiltIns(jars);
    }

    /**
     * Installs those of these built-in jars that are not there yet. It starts them too, unless that is still to come for
     * all.
     */
    public synchronized void addBuiltIns(List<Path> jars) throws BundleException {
        List<Bundle> added = new ArrayList<>();
        for (Path jar : jars) {
            try {
                added.add(installBuiltIn(jar));
            } catch (BundleException e) {
                // The user may have dropped the same library into the watched folder, and then that one serves.
                if (e.getType() != BundleException.DUPLICATE_BUNDLE_ERROR) {
                    throw e;
                }
            }
        }
        if (started && !closed) {
            inStartingOrder(added).forEach(bundle -> tryTo(this::start, bundle));
        }
    }

    private Bundle installBuiltIn(Path jar) throws BundleException {
        Bundle bundle = context.installBundle("reference:file:" + jar.toUri().getRawPath());
        if (AT_TOP.contains(bundle.getSymbolicName())) {
            bundle.adapt(BundleStartLevel.class).setStartLevel(TOP_LEVEL);
        }
        builtIn.put(bundle, jar);
        content.putIfAbsent(bundle, jar);
        return bundle;
    }

    /** Stops the bundle of this name, if there is one. */
    public synchronized void stop(String symbolicName) {
        named(symbolicName).ifPresent(bundle -> tryTo(this::stop, bundle));
    }

    /** One that cannot start does not hold up the others. */
    public synchronized void startBuiltIns() {
        // In one go, as each run of the resolver goes through all that is resolved already.
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(builtIn.keySet());
        started = true;
        for (Bundle bundle : inStartingOrder(builtIn.keySet())) {
            tryTo(this::startOrRevert, bundle);
        }
    }

    /** The framework is about to stop. It does not wait for a change that is under way, as the lights must go dark. */
    public void close() {
        closed = true;
    }

    private void startOrRevert(Bundle bundle) {
        try {
            start(bundle);
        } catch (Refusal e) {
            if (Objects.equals(content.get(bundle), builtIn.get(bundle))) {
                throw e;
            }
            Log.warn("the built-in " + bundle.getSymbolicName() + " serves, because " + e.getMessage());
            revert(bundle);
        }
    }

    /** Returns once core, if it is running, has applied every configuration. */
    public void awaitDevices() {
        if (!closed && Readiness.missing(context).isEmpty() && !Readiness.await(context, Duration.ofSeconds(10))) {
            Log.warn("org.dimwire.core has not come up; scr:list shows what it lacks");
        }
    }

    /** The same at the start, when an instance without core is of no use. */
    public void requireDevices() {
        Optional<String> missing = Readiness.missing(context);
        if ((missing.isPresent() || !Readiness.await(context, Duration.ofMinutes(1))) && !closed) {
            throw new Refusal("no light can work, as " + missing.orElse("org.dimwire.core") + " has not started");
        }
    }

    /** Libraries first. */
    synchronized List<Bundle> builtIn() {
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

    synchronized Bundle install(BundleJar jar, String location) {
        try (InputStream in = Files.newInputStream(jar.copy())) {
            Bundle bundle = context.installBundle(location, in);
            content.put(bundle, location.equals(jar.origin()) ? null : jar.copy());
            return bundle;
        } catch (IOException | BundleException e) {
            throw new Refusal(Reasons.of(e));
        }
    }

    synchronized void start(Bundle bundle) {
        wanted.add(bundle);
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
        wanted.remove(bundle);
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
            content.remove(bundle);
            wanted.remove(bundle);
        } catch (BundleException e) {
            throw new Refusal("cannot uninstall " + bundle.getSymbolicName() + ": " + Reasons.of(e));
        }
        refresh(null);
    }

    /** Refuses a jar that could not resolve, or that the disk has no room for, before any bundle is stopped for it. */
    synchronized void check(Path jar) {
        Requirements.check(context, jar);
    }

    /** Gives a built-in bundle its own content back. */
    synchronized void revert(Bundle bundle) {
        update(bundle, builtIn.get(bundle));
    }

    /** Loads a bundle again from what it last was loaded from. */
    synchronized void reload(Bundle bundle) {
        Path jar = content.get(bundle);
        if (jar != null) {
            check(jar);
        }
        update(bundle, jar);
    }

    /** Refreshes some bundles, or without any those that were updated or uninstalled. */
    synchronized void refresh(@Nullable Collection<Bundle> bundles) {
        FrameworkWiring wiring = context.getBundle().adapt(FrameworkWiring.class);
        Collection<Bundle> roots = bundles == null ? wiring.getRemovalPendingBundles() : bundles;
        // The framework would stop and start them in no order, and core would see its drivers go before it did.
        List<Bundle> active = inStartingOrder(wiring.getDependencyClosure(roots));
        active.removeIf(bundle -> bundle.getState() != Bundle.ACTIVE);
        for (int i = active.size() - 1; i >= 0; i--) {
            tryTo(this::stop, active.get(i));
        }
        CompletableFuture<FrameworkEvent> done = new CompletableFuture<>();
        wiring.refreshBundles(roots, done::complete);
        done.join();
        // One that an earlier change left without what it needs may have that now.
        List<Bundle> stranded = wanted.stream()
                .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                .toList();
        wiring.resolveBundles(stranded);
        stranded.stream().filter(bundle -> bundle.getState() == Bundle.RESOLVED).forEach(active::add);
        inStartingOrder(active).forEach(bundle -> tryTo(this::start, bundle));
    }

    private static List<Bundle> inStartingOrder(Collection<Bundle> bundles) {
        List<Bundle> sorted = new ArrayList<>(bundles);
        sorted.sort(Comparator.comparingInt((Bundle bundle) -> AT_TOP.indexOf(String.valueOf(bundle.getSymbolicName())))
                .thenComparing(Bundle::getBundleId));
        return sorted;
    }

    private void tryTo(Consumer<Bundle> change, Bundle bundle) {
        try {
            change.accept(bundle);
        } catch (Refusal e) {
            if (!closed) {
                Log.warn(Reasons.of(e));
            }
        }
    }

    /** Loads a bundle from a jar, or without one from its location. */
    synchronized void update(Bundle bundle, @Nullable Path jar) {
        if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            throw new Refusal("the framework cannot be updated while it runs");
        }
        Path before = content.get(bundle);
        BundleRevision old = bundle.adapt(BundleRevision.class);
        boolean run = bundle.getState() == Bundle.ACTIVE || wanted.contains(bundle);
        tryTo(this::stop, bundle);
        try {
            load(bundle, jar);
            if (run) {
                start(bundle);
            }
            content.put(bundle, jar);
        } catch (IOException | BundleException | Refusal e) {
            putBack(bundle, old, before);
            if (run) {
                tryTo(this::start, bundle);
            }
            throw new Refusal(Reasons.of(e));
        }
    }

    /** If the new content did not even load, as on a full disk, the framework still has the old. */
    private void putBack(Bundle bundle, BundleRevision old, @Nullable Path jar) {
        try {
            if (!old.equals(bundle.adapt(BundleRevision.class))) {
                load(bundle, jar);
            }
        } catch (IOException | BundleException e) {
            Log.write(LogLevel.ERROR, "cannot put " + bundle.getSymbolicName() + " back", e);
        }
    }

    private void load(Bundle bundle, @Nullable Path jar) throws IOException, BundleException {
        bundle.update(jar == null ? null : Files.newInputStream(jar));
        // Otherwise those that import from it would keep the old classes, and later bundles would get the new.
        refresh(null);
    }
}
