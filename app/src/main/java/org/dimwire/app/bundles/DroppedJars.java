package org.dimwire.app.bundles;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.osgi.framework.Bundle;
import org.osgi.framework.Version;

/**
 * Keeps the framework in step with the jars in the watched folder. Of the jars with one symbolic name, the highest
 * version that works serves, and of equals the last to come. A built-in bundle serves when there is none.
 */
public final class DroppedJars {
    private final Bundles bundles;
    private final Path bundleData;
    private final Map<String, Version> builtIn = new LinkedHashMap<>();
    private final Map<Path, BundleJar> jars = new LinkedHashMap<>();
    private final Map<String, BundleJar> serving = new LinkedHashMap<>();
    private final Map<String, String> complaints = new HashMap<>();
    private final Set<String> unstarted = new LinkedHashSet<>();
    private final Set<BundleJar> failed = new HashSet<>();
    private boolean started;

    public DroppedJars(Bundles bundles, Path bundleData) {
        this.bundles = bundles;
        this.bundleData = bundleData;
    }

    /** Takes files of any kind that are new, changed or gone. Calls come one at a time. */
    public void changed(Collection<Path> files) {
        boolean changed = false;
        for (Path file : files) {
            if (file.toString().matches("(?is).*\\.jar")) {
                changed |= read(file);
            }
        }
        if (!changed) {
            return;
        }
        // The page's bundles may have come since the last change.
        bundles.builtIn().forEach(bundle -> builtIn.putIfAbsent(bundle.getSymbolicName(), bundle.getVersion()));
        // New names come first, since a replacement may need them. What was refused is tried again for the same reason.
        Set<String> names = new LinkedHashSet<>(serving.keySet());
        jars.values().forEach(jar -> names.add(jar.symbolicName()));
        names.stream().filter(name -> !builtIn.containsKey(name)).forEach(this::choose);
        builtIn.keySet().forEach(this::choose);
        if (started) {
            start();
        }
    }

    /** Whether there is now another jar, or one fewer. A broken file changes nothing, even for the jar it overwrote. */
    private boolean read(Path file) {
        if (!Files.isRegularFile(file)) {
            return forget(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            BundleJar jar = bundles.copy(in, file.toString());
            forget(file);
            jars.put(file, jar);
            return true;
        } catch (IOException | Refusal e) {
            Log.warn(file + " is not used: " + Reasons.of(e));
            return false;
        }
    }

    private boolean forget(Path file) {
        complaints.remove(file.toString());
        failed.remove(jars.get(file));
        return jars.remove(file) != null;
    }

    private void choose(String name) {
        List<BundleJar> candidates = jars.values().stream()
                .filter(jar -> jar.symbolicName().equals(name))
                .sorted(Comparator.comparing(BundleJar::version))
                .toList();
        BundleJar current = serving.get(name);
        for (int i = candidates.size() - 1; i >= 0; i--) {
            BundleJar jar = candidates.get(i);
            if (jar.equals(current) || (!failed.contains(jar) && use(jar))) {
                return;
            }
        }
        // A jar that was overwritten by one that does not work goes on serving.
        if (current != null && candidates.stream().noneMatch(jar -> jar.origin().equals(current.origin()))) {
            serving.remove(name);
            bundles.named(name).ifPresent(bundle -> withdraw(bundle, current));
        }
    }

    private boolean use(BundleJar jar) {
        String name = jar.symbolicName();
        try {
            Version own = builtIn.getOrDefault(name, Version.emptyVersion);
            if (jar.version().compareTo(own) < 0) {
                throw new Refusal("its version, " + jar.version() + ", is older than the built-in " + own);
            }
            Optional<Bundle> installed = bundles.named(name);
            if (installed.isPresent()) {
                bundles.check(jar.copy());
                // Trying stops the bundle, so a jar that fails to start gets no second try.
                failed.add(jar);
                bundles.update(installed.get(), jar.copy());
                failed.remove(jar);
            } else {
                keepData(bundles.install(jar, "dimwire:" + name));
                unstarted.add(name);
            }
            serving.put(name, jar);
            Log.info(name + " " + jar.version() + " now comes from " + jar.origin());
            return true;
        } catch (IOException | Refusal e) {
            complain(jar, " is not used: " + Reasons.of(e));
            return false;
        }
    }

    /** The framework's cache lasts for one run, but what a bundle keeps in its data area must outlast it. */
    private void keepData(Bundle bundle) throws IOException {
        File area = bundle.getDataFile("");
        if (area != null) {
            Path kept = bundleData.resolve(bundle.getSymbolicName().replaceAll("[^\\w.-]|^\\.", "_"));
            Disk.delete(area.toPath());
            Files.createSymbolicLink(area.toPath(), Files.createDirectories(kept));
        }
    }

    private void withdraw(Bundle bundle, BundleJar jar) {
        try {
            if (builtIn.containsKey(jar.symbolicName())) {
                bundles.revert(bundle);
            } else {
                unstarted.remove(jar.symbolicName());
                bundles.uninstall(bundle);
            }
            Log.info(jar.symbolicName() + " no longer comes from " + jar.origin());
        } catch (Refusal e) {
            Log.warn(jar.origin() + " is gone, but " + e.getMessage());
        }
    }

    /** Starts the new bundles. Those that are there at first wait for this, and so for the built-in ones. */
    public void start() {
        started = true;
        for (BundleJar jar : serving.values()) {
            try {
                if (unstarted.contains(jar.symbolicName())) {
                    bundles.named(jar.symbolicName()).ifPresent(bundles::start);
                    unstarted.remove(jar.symbolicName());
                }
            } catch (Refusal e) {
                complain(jar, ": " + e.getMessage());
            }
        }
    }

    private void complain(BundleJar jar, String problem) {
        if (!problem.equals(complaints.put(jar.origin(), problem))) {
            Log.warn(jar.origin() + problem);
        }
    }
}
