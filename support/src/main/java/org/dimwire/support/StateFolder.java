package org.dimwire.support;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** Finds the folder in which a bundle keeps the data that must survive a restart and an upgrade. */
public final class StateFolder {
    /** The framework property that names the folder. */
    public static final String PROPERTY = "org.dimwire.data";
    /** Karaf's data folder. In openHAB this is {@code userdata}, which outlives the bundle cache. */
    private static final String KARAF_DATA = "karaf.data";

    private StateFolder() {}

    /**
     * Returns the folder that {@link #PROPERTY} names, or else a folder in Karaf's data folder. In any other host the
     * result is the bundle's private storage, which is deleted with the bundle.
     */
    public static Path of(BundleContext context) {
        String named = context.getProperty(PROPERTY);
        String karaf = context.getProperty(KARAF_DATA);
        if (named != null) {
            return Path.of(named);
        }
        return karaf == null ? context.getDataFile("").toPath() : Path.of(karaf, "dimwire");
    }

    /**
     * Returns the same folder as {@link #of}. If that folder lacks the file, the file is first moved there from the
     * private storage of this bundle or of an older version of it. If the move fails, as on a full disk, this method
     * warns and returns the folder that has the file.
     */
    public static Path holding(String name, BundleContext context, Consumer<String> warn) {
        Path folder = of(context);
        Optional<Path> earlier = Stream.concat(
                        Stream.of(context.getBundle()), Successor.olderVersions(context).stream())
                .flatMap(bundle -> Stream.ofNullable(bundle.getDataFile(name)))
                .map(File::toPath)
                .filter(Files::isRegularFile)
                .findFirst();
        if (earlier.isEmpty() || Files.exists(folder.resolve(name))) {
            return folder;
        }
        try {
            move(earlier.get(), folder.resolve(name));
            return folder;
        } catch (IOException failure) {
            warn.accept(earlier.get() + " stays in use, and is lost if its bundle is uninstalled, because it cannot be"
                    + " moved to " + folder + ": " + failure);
            return earlier.get().resolveSibling(".").normalize();
        }
    }

    /** The old file is deleted only once the copy is on the disk. The copy has the same permissions. */
    private static void move(Path from, Path to) throws IOException {
        boolean folderLasts = AtomicFile.createFolder(to.resolveSibling(".").normalize());
        Path draft = to.resolveSibling(to.getFileName() + ".tmp");
        // This gives the draft the old file's permissions. AtomicFile then writes the content again, and syncs it.
        Files.copy(from, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
        if (AtomicFile.write(to, draft, new ByteArrayInputStream(Files.readAllBytes(from))) && folderLasts) {
            // If the old file stays, it does no harm, because the new file is preferred.
            from.toFile().delete();
        }
    }
}
