package org.dimwire.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.felix.cm.PersistenceManager;
import org.apache.felix.cm.file.ConfigurationHandler;
import org.dimwire.app.base.Log;
import org.dimwire.app.folders.Disk;
import org.dimwire.support.AtomicFile;
import org.dimwire.support.Dictionaries;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;

/**
 * The storage behind Configuration Admin. It holds two kinds of configuration.
 *
 * <p>A <em>temporary</em> configuration comes from a {@code .cfg} file or the demo board. It stays in memory, together
 * with any later change to it, and hides a stored configuration with the same PID.
 *
 * <p>Every other configuration is <em>stored</em> on disk. It is written atomically, which Felix's own storage does not
 * do.
 */
public final class ConfigStore implements PersistenceManager {
    public static final String NAME = "dimwire";
    private static final String EXTENSION = ".config";

    /** Felix gives this property to a configuration that has been asked for, but has no settings yet. */
    private static final String PLACEHOLDER = "_felix_.cm.newConfiguration";

    private final Path folder;
    private final Map<String, Source> sources = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Object>> temporary = new HashMap<>();
    private final Map<String, Map<String, Object>> stored = new HashMap<>();

    /**
     * The PIDs whose temporary configuration has been deleted while its file remains. A stored configuration of such a
     * PID stays hidden, and stays on the disk, until the file is deleted too.
     */
    private final Set<String> hidden = new HashSet<>();

    public ConfigStore(Path folder) throws IOException {
        this.folder = folder;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + EXTENSION)) {
            for (Path file : files) {
                read(file);
            }
        } catch (NoSuchFileException nothingStoredYet) {
            Log.trace(nothingStoredYet);
        }
    }

    @SuppressWarnings("unchecked") // Felix gives a raw type.
    private void read(Path file) throws IOException {
        byte[] content = Files.readAllBytes(file);
        try (InputStream in = new ByteArrayInputStream(content)) {
            Map<String, Object> properties = Dictionaries.toMap(ConfigurationHandler.read(in));
            if (properties.get(Constants.SERVICE_PID) instanceof String pid && file.equals(file(pid))) {
                stored.put(pid, properties);
                return;
            }
        } catch (IOException | RuntimeException e) {
            Log.trace(e);
        }
        Path aside = file.resolveSibling(file.getFileName() + ".damaged");
        try {
            Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
            Log.warn("a stored configuration is damaged, and is kept aside as " + aside);
        } catch (IOException unmoved) {
            Log.warn("the stored configuration " + file + " is damaged, and is ignored");
        }
    }

    synchronized void putTemporary(String pid, Map<String, Object> properties, Source source) {
        hidden.remove(pid);
        if (temporary.put(pid, properties) == null && hasSettings(stored.get(pid))) {
            Log.warn(source.description() + " overrides the settings that are stored for " + pid
                    + "; delete the file to use the stored settings");
        }
        sources.put(pid, source);
    }

    /** The configurations on the disk, whether or not a temporary configuration hides them. */
    synchronized List<Map<String, Object>> stored() {
        return stored.values().stream().filter(ConfigStore::hasSettings).toList();
    }

    /** Names the source from which the next start will read a configuration, unless it will read it from this store. */
    Optional<String> sourceOf(String pid) {
        return Optional.ofNullable(sources.get(pid)).map(Source::description);
    }

    /** Removes a temporary configuration, and returns whether that changes what this store gives for the PID. */
    synchronized boolean removeTemporary(String pid) {
        sources.remove(pid);
        boolean wasHidden = hidden.remove(pid);
        return temporary.remove(pid) != null || wasHidden;
    }

    @Override
    public synchronized boolean exists(String pid) {
        return temporary.containsKey(pid) || (stored.containsKey(pid) && !hidden.contains(pid));
    }

    @Override
    public synchronized Dictionary<String, Object> load(String pid) {
        return Dictionaries.of(
                exists(pid) ? temporary.getOrDefault(pid, stored.getOrDefault(pid, Map.of())) : Map.of());
    }

    @Override
    public synchronized Enumeration<Dictionary<String, Object>> getDictionaries() {
        Map<String, Map<String, Object>> all = new TreeMap<>(stored);
        all.putAll(temporary);
        return Collections.enumeration(
                all.keySet().stream().filter(this::exists).map(this::load).toList());
    }

    @Override
    @SuppressWarnings({"rawtypes", "unchecked"}) // As the interface has it.
    public synchronized void store(String pid, Dictionary dictionary) throws IOException {
        Map<String, Object> properties = Dictionaries.toMap(dictionary);
        // An entry without a PID is Configuration Admin's own note of which bundle uses a configuration. That note is
        // meaningless after a restart, so it is not written to disk.
        if (temporary.containsKey(pid) || !properties.containsKey(Constants.SERVICE_PID)) {
            temporary.put(pid, properties);
            return;
        }
        if (hasSettings(properties)) {
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            ConfigurationHandler.write(content, dictionary);
            boolean folderLasts = AtomicFile.createFolder(folder);
            Disk.privateFolder(folder);
            boolean fileLasts = AtomicFile.write(file(pid), new ByteArrayInputStream(content.toByteArray()));
            warnUnless(folderLasts && fileLasts, pid);
            hidden.remove(pid);
        }
        if (!hidden.contains(pid)) {
            stored.put(pid, properties);
        }
    }

    @Override
    public synchronized void delete(String pid) throws IOException {
        if (temporary.containsKey(pid) && hasSettings(stored.get(pid))) {
            hidden.add(pid);
        }
        if (stored.containsKey(pid) && !hidden.contains(pid)) {
            warnUnless(AtomicFile.delete(file(pid)), pid);
            stored.remove(pid);
        }
        temporary.remove(pid);
        sources.computeIfPresent(pid, (same, source) -> source.overridesStored() ? source : null);
    }

    private static boolean hasSettings(@Nullable Map<String, Object> properties) {
        return properties != null && !properties.containsKey(PLACEHOLDER);
    }

    private void warnUnless(boolean lasts, String pid) {
        if (!lasts) {
            Log.warn("a power cut may undo the change to " + pid + ", because " + folder + " cannot be synced");
        }
    }

    private Path file(String pid) {
        return folder.resolve(URLEncoder.encode(pid, UTF_8) + EXTENSION);
    }
}
