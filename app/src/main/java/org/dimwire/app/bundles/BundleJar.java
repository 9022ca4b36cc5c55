package org.dimwire.app.bundles;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * Dimwire's own copy of a jar, checked to be an undamaged bundle. Because it is a copy, the user may overwrite or
 * delete the original. The copy is named after its checksum, and is kept until the next start.
 *
 * @param origin the file or URL that was copied, for messages
 */
record BundleJar(Path copy, String origin, String symbolicName, Version version) {
    private static final int CLASS_VERSION_OF_JAVA_0 = 44;

    /** Copies and checks a jar, or throws a {@link Refusal} that says what is wrong with it. */
    static BundleJar copyOf(InputStream content, String origin, Path folder) throws IOException {
        Path draft = Files.createTempFile(Files.createDirectories(folder), "", ".tmp");
        try {
            CRC32 sum = new CRC32();
            long size = Files.copy(new CheckedInputStream(content, sum), draft, StandardCopyOption.REPLACE_EXISTING);
            Attributes headers = verify(draft);
            BundleJar jar = describe(folder.resolve(sum.getValue() + "-" + size + ".jar"), origin, headers);
            Files.move(draft, jar.copy(), StandardCopyOption.ATOMIC_MOVE);
            return jar;
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new Refusal("it is damaged or no jar (" + Reasons.of(e) + ")");
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Describes one of the launcher's own unpacked jars, which has been checked already. */
    static BundleJar builtIn(Path file) {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            return describe(file, file.toString(), jar.getManifest().getMainAttributes());
        } catch (IOException e) {
            throw new Refusal("cannot read " + Reasons.of(e));
        }
    }

    private static BundleJar describe(Path copy, String origin, Attributes headers) {
        String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (name == null) {
            throw new Refusal("it is not a bundle, as it has no " + Constants.BUNDLE_SYMBOLICNAME);
        }
        return new BundleJar(
                copy,
                origin,
                name.split(";", -1)[0].strip(),
                Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION)));
    }

    private static void verifyClass(String name, ByteBuffer header) throws ZipException {
        int release = header.getChar(6) - CLASS_VERSION_OF_JAVA_0;
        if (header.getInt(0) != 0xCAFEBABE) {
            throw new ZipException(name + " is not a class");
        } else if (release > Runtime.version().feature()) {
            throw new Refusal("it needs Java " + release + ", and this is Java "
                    + Runtime.version().feature());
        }
    }

    /**
     * Checks every entry of the jar, and returns the manifest's headers. The framework would notice damage too late,
     * because it reads a class only when the class is needed, and never compares checksums.
     */
    private static Attributes verify(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
                    if (entry.getName().endsWith(".class")
                            && !entry.getName().matches("META-INF/.*|module-info.class")) {
                        verifyClass(entry.getName(), ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(8), 8)));
                    }
                    in.transferTo(OutputStream.nullOutputStream());
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("wrong checksum for " + entry.getName());
                    }
                }
            }
            Manifest manifest = jar.getManifest();
            return manifest == null ? new Attributes() : manifest.getMainAttributes();
        }
    }
}
