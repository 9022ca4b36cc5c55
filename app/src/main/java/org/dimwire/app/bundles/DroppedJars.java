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
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.folders.Disk;
import org.osgi.framework.Bundle;
import org.osgi.framework.Version;

/**
 * Keeps the installed bundles in step with the jars that the user drops into the watched folder. If several jars have
 * the same symbolic name, the highest version that works is used; among equal versions, the jar that came last. When no
 * such jar is left, the built-in bundle of that name is used again.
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

    /**
     * Handles files that are new, changed or gone, and ignores those that are not jars. It must not be called
     * concurrently.
     */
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
        // The live page's bundles are installed on demand, so there may be new built-in bundles.
        bundles.builtIn().forEach(jar -> builtIn.putIfAbsent(jar.symbolicName(), jar.version()));
        // Handle the jars that replace no built-in bundle first, because a replacement may import from them. Jars that
        // were refused earlier are tried again, because what they lacked may have arrived.
        Set<String> names = new LinkedHashSet<>(serving.keySet());
        jars.values().forEach(jar -> names.add(jar.symbolicName()));
        names.stream().filter(name -> !builtIn.containsKey(name)).forEach(this::choose);
        builtIn.keySet().forEach(this::choose);
        if (started) {
            start();
        }
    }

    /**
     * Reads one file, and returns whether the set of jars has changed. A damaged file changes nothing, even if it has
     * overwritten a good jar.
     */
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
        // If a jar was overwritten by one that does not work, the earlier jar stays in use.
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
                // Each attempt stops the running bundle, so a jar that fails to start is not tried again.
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

    /**
     * Links the bundle's data area to a lasting folder, because the framework's cache is deleted at every start. If that
     * folder cannot be made, the bundle runs all the same, because a light may depend on it.
     */
    private void keepData(Bundle bundle) throws IOException {
        File area = bundle.getDataFile("");
        if (area == null) {
            return;
        }
        Path kept = bundleData.resolve(bundle.getSymbolicName().replaceAll("[^\\w.-]|^\\.", "_"));
        try {
            Files.createDirectories(kept);
        } catch (IOException fullOrReadOnly) {
            Log.info("the files of " + bundle.getSymbolicName() + " will not outlast this run: "
                    + Reasons.of(fullOrReadOnly));
            return;
        }
        Disk.delete(area.toPath());
        Files.createSymbolicLink(area.toPath(), kept);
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

    /**
     * Starts the newly installed bundles. No dropped bundle starts before the first call, which comes after the
     * built-in bundles have started.
     */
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
