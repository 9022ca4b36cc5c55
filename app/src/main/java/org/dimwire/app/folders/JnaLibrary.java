package org.dimwire.app.folders;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dimwire.app.base.Log;

/**
 * Tells JNA, through which Dimwire calls the kernel, where to find its native library.
 *
 * <p>Left alone, JNA unpacks that library at every start, which fails on a full disk. So the first start leaves copies
 * in the data folder's cache, and later starts only read them. If they are missing or cannot run, JNA still unpacks the
 * library, into a temporary folder that has room.
 */
final class JnaLibrary {
    private static final String LIBRARY_PATH_PROPERTY = "jna.boot.library.path";
    private static final String UNPACK_FOLDER_PROPERTY = "jna.tmpdir";
    private static final String FILE = "libjnidispatch.so";

    /** Java lets only one class loader load a file, so the launcher's JNA and the JNA bundle each need a copy. */
    private static final List<String> COPIES = List.of("jna-1", "jna-2");

    private JnaLibrary() {}

    /** Prepares the library for an instance, unless the user has told JNA where to find it or to unpack it. */
    static void prepare(Path dimwireJar, WorkFolder dataFolder, Path temporary) throws IOException {
        if (System.getProperty(LIBRARY_PATH_PROPERTY) == null && System.getProperty(UNPACK_FOLDER_PROPERTY) == null) {
            System.setProperty(UNPACK_FOLDER_PROPERTY, temporary.toString());
            try (ZipFile archive = new ZipFile(dimwireJar.toFile())) {
                use(copies(archive, dataFolder).filter(JnaLibrary::renew));
            }
        }
    }

    /** The folder into which the user has told JNA to unpack its library, if any. */
    static Optional<Path> usersFolder() {
        return Optional.ofNullable(System.getProperty(UNPACK_FOLDER_PROPERTY)).map(Path::of);
    }

    /** Has JNA use the copies that are intact, or else unpack its library into a folder. The cache is not changed. */
    static void find(Path dimwireJar, WorkFolder dataFolder, Optional<Path> unpackInto) throws IOException {
        unpackInto.ifPresent(folder -> System.setProperty(UNPACK_FOLDER_PROPERTY, folder.toString()));
        if (System.getProperty(LIBRARY_PATH_PROPERTY) == null) {
            try (ZipFile archive = new ZipFile(dimwireJar.toFile())) {
                use(copies(archive, dataFolder).filter(CachedFile::isIntact));
            }
        }
    }

    /** There are no copies on a system for which the launcher's jar has no library, which is any but Linux. */
    private static Stream<CachedFile> copies(ZipFile archive, WorkFolder dataFolder) {
        ZipEntry entry = archive.getEntry("com/sun/jna/" + Platform.RESOURCE_PREFIX + "/" + FILE);
        Path cache = dataFolder.cache();
        return entry == null
                ? Stream.empty()
                : COPIES.stream()
                        .map(copy -> new CachedFile(
                                archive, entry, cache.resolve(copy).resolve(FILE)));
    }

    private static boolean renew(CachedFile copy) {
        try {
            copy.renew();
            return true;
        } catch (IOException fullOrReadOnly) {
            Log.trace(fullOrReadOnly);
            return false;
        }
    }

    private static void use(Stream<CachedFile> copies) {
        String folders = copies.map(copy -> String.valueOf(copy.file().getParent()))
                .collect(Collectors.joining(File.pathSeparator));
        if (!folders.isEmpty()) {
            System.setProperty(LIBRARY_PATH_PROPERTY, folders);
        }
    }
}
