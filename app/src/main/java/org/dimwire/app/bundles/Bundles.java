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
import org.dimwire.app.config.Configurations;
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
 * Installs, starts, stops and replaces bundles. It makes one change at a time, and each method returns when its change
 * is complete. A bundle is replaced in place, so two bundles never have the same name. If the new jar does not start,
 * the bundle gets its old jar back.
 */
public final class Bundles {
    /**
     * The start level of core and of the bundles that no device needs. The framework stops this level first, so core
     * can switch the lights off while the drivers and transports are still running.
     */
    public static final int TOP_LEVEL = 2;

    /**
     * The bundles of the top start level, in starting order. Core is first, because it brings the devices up on another
     * thread while the other bundles start.
     */
    private static final List<String> TOP_LEVEL_BUNDLES = List.of(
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
    private final Map<Bundle, BundleJar> builtIn = new LinkedHashMap<>();

    /**
     * The jar that each bundle was loaded from. It is null if the bundle can be reloaded from its OSGi location, as
     * after {@code felix:install}.
     */
    private final Map<Bundle, @Nullable Path> content = new HashMap<>();

    /**
     * The bundles that should be running. If one cannot start, for example because the API was replaced, it is started
     * as soon as a later update lets it resolve.
     */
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
     * Installs further built-in jars, and skips those that are already installed. If {@link #startBuiltIns} has been
     * called, the new bundles are started too.
     */
    public synchronized void addBuiltIns(List<Path> jars) throws BundleException {
        List<Bundle> added = new ArrayList<>();
        List<Bundle> replacements = new ArrayList<>();
        // Looking for a replacement opens the jar. At the start there is no bundle of the user's to find.
        boolean hasUsersBundles = context.getBundles().length > builtIn.size() + 1;
        for (Path jar : jars) {
            Optional<Bundle> replacement =
                    hasUsersBundles && bundlesOf(jar).isEmpty() ? adoptReplacement(jar) : Optional.empty();
            replacement.ifPresent(replacements::add);
            added.add(replacement.isPresent() ? replacement.get() : installBuiltIn(jar));
        }
        if (started && !closed) {
            if (!replacements.isEmpty()) {
                // A replacement may lack optional imports that only the new bundles provide.
                refresh(replacements);
            }
            inStartingOrder(added).forEach(bundle -> tryTo(this::start, bundle));
        }
    }

    /** Adopts the bundle that the user has installed in place of a built-in jar, before that jar was needed. */
    private Optional<Bundle> adoptReplacement(Path jar) {
        BundleJar own = BundleJar.builtIn(jar);
        return named(own.symbolicName())
                .filter(bundle -> bundle.getVersion().compareTo(own.version()) >= 0)
                .map(bundle -> adopt(bundle, own));
    }

    private Bundle installBuiltIn(Path jar) throws BundleException {
        for (Bundle known : bundlesOf(jar)) {
            if (known.getState() != Bundle.UNINSTALLED) {
                return known;
            }
        }
        Bundle bundle = context.installBundle("reference:file:" + jar.toUri().getRawPath());
        return adopt(bundle, new BundleJar(jar, jar.toString(), bundle.getSymbolicName(), bundle.getVersion()));
    }

    /** Returns the bundles that have this built-in jar to go back to, including those that have been uninstalled. */
    private List<Bundle> bundlesOf(Path jar) {
        return builtIn.entrySet().stream()
                .filter(known -> known.getValue().copy().equals(jar))
                .map(Map.Entry::getKey)
                .toList();
    }

    private @Nullable Path builtInFile(Bundle bundle) {
        BundleJar jar = builtIn.get(bundle);
        return jar == null ? null : jar.copy();
    }

    /** Notes that a bundle has this built-in jar to go back to. */
    private Bundle adopt(Bundle bundle, BundleJar jar) {
        if (TOP_LEVEL_BUNDLES.contains(bundle.getSymbolicName())) {
            bundle.adapt(BundleStartLevel.class).setStartLevel(TOP_LEVEL);
        }
        builtIn.put(bundle, jar);
        content.putIfAbsent(bundle, jar.copy());
        return bundle;
    }

    /** Stops the bundle of this name, if there is one. */
    public synchronized void stop(String symbolicName) {
        named(symbolicName).ifPresent(bundle -> tryTo(this::stop, bundle));
    }

    /** Starts every built-in bundle. A bundle that cannot start gets a warning, and the others still start. */
    public synchronized void startBuiltIns() {
        // Resolve all bundles in one call, because each call to the resolver revisits every resolved bundle.
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(builtIn.keySet());
        started = true;
        for (Bundle bundle : inStartingOrder(builtIn.keySet())) {
            tryTo(this::startOrRevert, bundle);
        }
    }

    /**
     * Notes that the framework is about to stop. This does not wait for a change in progress, because the lights must
     * go dark at once.
     */
    public void close() {
        closed = true;
    }

    /** Whether the framework is about to stop, or has stopped. */
    public boolean isClosed() {
        return closed;
    }

    private void startOrRevert(Bundle bundle) {
        try {
            start(bundle);
        } catch (Refusal e) {
            if (Objects.equals(content.get(bundle), builtInFile(bundle))) {
                throw e;
            }
            Log.warn("the built-in " + bundle.getSymbolicName() + " is used, because " + e.getMessage());
            revert(bundle);
        }
    }

    /**
     * Returns once core, if it is running, has applied every configuration, and the other bundles have received their
     * settings. Felix logs an error if the next command stops a bundle while that bundle is being given its settings.
     */
    public void awaitDevices() {
        if (closed || Readiness.missing(context).isPresent()) {
            return;
        }
        Duration patience = Duration.ofSeconds(10);
        if (Readiness.await(context, patience)) {
            Configurations.awaitDeliveries(context, patience);
        } else {
            Log.warn("org.dimwire.core has not come up; scr:list shows what it lacks");
        }
    }

    /**
     * Like {@link #awaitDevices}, but fails if core does not come up, because a new instance without core is useless.
     */
    public void requireDevices() {
        Optional<String> missing = Readiness.missing(context);
        if ((missing.isPresent() || !Readiness.await(context, Duration.ofMinutes(1))) && !closed) {
            throw new Refusal("no light can work, as " + missing.orElse("org.dimwire.core") + " has not started");
        }
    }

    /** Returns the built-in jars, with libraries before Dimwire's own. */
    synchronized List<BundleJar> builtIn() {
        return List.copyOf(builtIn.values());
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

    /**
     * Refuses a jar whose requirements are not met, or that does not fit on the disk. Call this before an update, so
     * that the running bundle is not stopped in vain.
     */
    synchronized void check(Path jar) {
        Requirements.check(context, jar);
    }

    /** Restores the built-in jar of a bundle that was replaced. */
    synchronized void revert(Bundle bundle) {
        update(bundle, builtInFile(bundle));
    }

    /** Loads a bundle again from the jar or location that it was last loaded from. */
    synchronized void reload(Bundle bundle) {
        Path jar = content.get(bundle);
        if (jar != null) {
            check(jar);
        }
        update(bundle, jar);
    }

    /** Refreshes the given bundles or, given null, every bundle that was updated or uninstalled. */
    synchronized void refresh(@Nullable Collection<Bundle> bundles) {
        FrameworkWiring wiring = context.getBundle().adapt(FrameworkWiring.class);
        Collection<Bundle> roots = bundles == null ? wiring.getRemovalPendingBundles() : bundles;
        // Stop and start the bundles here. The framework would do so in any order, and core could lose its drivers
        // before it had stopped.
        List<Bundle> active = inStartingOrder(wiring.getDependencyClosure(roots));
        active.removeIf(bundle -> bundle.getState() != Bundle.ACTIVE);
        for (int i = active.size() - 1; i >= 0; i--) {
            tryTo(this::stop, active.get(i));
        }
        CompletableFuture<FrameworkEvent> done = new CompletableFuture<>();
        wiring.refreshBundles(roots, done::complete);
        done.join();
        // A bundle that lost an import in an earlier update may be able to resolve again now.
        List<Bundle> unresolved = wanted.stream()
                .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                .toList();
        wiring.resolveBundles(unresolved);
        unresolved.stream()
                .filter(bundle -> bundle.getState() == Bundle.RESOLVED)
                .forEach(active::add);
        inStartingOrder(active).forEach(bundle -> tryTo(this::start, bundle));
    }

    private static List<Bundle> inStartingOrder(Collection<Bundle> bundles) {
        List<Bundle> sorted = new ArrayList<>(bundles);
        sorted.sort(Comparator.comparingInt(
                        (Bundle bundle) -> TOP_LEVEL_BUNDLES.indexOf(String.valueOf(bundle.getSymbolicName())))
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

    /** Loads a bundle from the jar or, given null, from the bundle's OSGi location. */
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
            undoUpdate(bundle, old, before);
            if (run) {
                tryTo(this::start, bundle);
            }
            throw new Refusal(Reasons.of(e));
        }
    }

    /**
     * Undoes a failed update. If the new jar did not even load, as on a full disk, the framework still has the old one
     * and there is nothing to undo.
     */
    private void undoUpdate(Bundle bundle, BundleRevision old, @Nullable Path jar) {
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
        // Without a refresh, the bundles that import from this one would keep its old classes, while bundles installed
        // later would get the new ones.
        refresh(null);
    }
}
