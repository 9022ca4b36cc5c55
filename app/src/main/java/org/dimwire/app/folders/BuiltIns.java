package org.dimwire.app.folders;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Unpacks the built-in bundles from {@code dimwire.jar}. Each is unpacked only if the cache has no intact copy, and the
 * framework reads it in place.
 */
public final class BuiltIns {
    private BuiltIns() {}

    /**
     * Unpacks the jars that lie directly in the folder {@code source} of the archive, and deletes every other file from
     * the target folder. Returns the jars, with libraries before Dimwire's own bundles.
     */
    public static List<Path> unpack(Path archive, String source, Path folder) throws IOException {
        List<Path> jars = new ArrayList<>();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(entry -> entry.getName().matches(source + "/[^/]+\\.jar"))
                    .sorted(Comparator.comparing(
                                    (ZipEntry entry) -> entry.getName().contains("/org.dimwire."))
                            .thenComparing(ZipEntry::getName))
                    .toList()) {
                String name = entry.getName()
                        .substring(source.length() + 1, entry.getName().lastIndexOf('.'));
                Path jar = folder.resolve(name + "-" + Long.toHexString(entry.getCrc()) + ".jar");
                new CachedFile(zip, entry, jar).renew();
                jars.add(jar);
            }
        }
        for (Path file : Disk.list(folder)) {
            if (!jars.contains(file)) {
                Disk.delete(file);
            }
        }
        return jars;
    }
}
