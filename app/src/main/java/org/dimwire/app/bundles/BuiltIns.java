package org.dimwire.app.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.AtomicFile;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.startlevel.FrameworkStartLevel;

/** The bundles inside {@code dimwire.jar}. Each is unpacked once, and the framework reads it where it lies. */
public final class BuiltIns {
    /** The start level of core and its users, which stop first, while drivers and transports are still there. */
    public static final int TOP_LEVEL = 2;

    public static final String FILE_INSTALL = "org.apache.felix.fileinstall";

    private static final String ALWAYS = "always";
    private static final String LATER = "later";

    /**
     * @param jar the name of its file
     * @param need the chip, transport or PID that makes it necessary for the first light
     */
    private record Part(String jar, int level, String need) {}

    /** In starting order. */
    private static final List<Part> PARTS = List.of(
            new Part("org.osgi.util.function", 1, ALWAYS),
            new Part("org.osgi.util.promise", 1, ALWAYS),
            new Part("org.osgi.service.component", 1, ALWAYS),
            new Part("org.apache.felix.configadmin", 1, ALWAYS),
            new Part("org.apache.felix.scr", 1, ALWAYS),
            new Part("org.apache.felix.metatype", 1, LATER),
            new Part("org.apache.felix.gogo.command", 1, LATER),
            new Part("org.apache.felix.gogo.shell", 1, LATER),
            new Part("jna", 1, "gpio"),
            new Part("jSerialComm", 1, "serial"),
            new Part("org.eclipse.paho.client.mqttv3", 1, "org.dimwire.mqtt"),
            new Part("org.dimwire.api", 1, ALWAYS),
            new Part("org.dimwire.cat3614", 1, "CAT3614"),
            new Part("org.dimwire.cat3616", 1, "CAT3616"),
            new Part("org.dimwire.cat3643", 1, "CAT3643"),
            new Part("org.dimwire.cat3648", 1, "CAT3648"),
            new Part("org.dimwire.cat3649", 1, "CAT3649"),
            new Part("org.dimwire.sim", 1, "sim"),
            new Part("org.dimwire.gpio", 1, "gpio"),
            new Part("org.dimwire.serial", 1, "serial"),
            new Part("org.dimwire.core", TOP_LEVEL, ALWAYS),
            new Part("org.dimwire.shell", TOP_LEVEL, ALWAYS),
            new Part("org.dimwire.mqtt", TOP_LEVEL, "org.dimwire.mqtt"),
            new Part(FILE_INSTALL, TOP_LEVEL, LATER));

    private final BundleContext context;
    private final Path folder;
    private final Map<String, Part> uninstalled = new LinkedHashMap<>();
    private final Map<Bundle, Path> installed = new LinkedHashMap<>();

    /** FileInstall is left out if there is no folder to watch. */
    public BuiltIns(BundleContext context, Path cache, boolean watching) throws IOException {
        this.context = context;
        folder = Files.createDirectories(cache.resolve("built-in"));
        for (Part part : PARTS) {
            if (watching || !part.jar().equals(FILE_INSTALL)) {
                uninstalled.put(part.jar(), part);
            }
        }
    }

    /** Installs those that meet the needs. If one is not met it installs all, for a message to list what there is. */
    void install(Set<String> needs) {
        Set<String> unmet = new HashSet<>(needs);
        List<Part> needed = new ArrayList<>();
        for (Part part : uninstalled.values()) {
            if (part.need().equals(ALWAYS) || needs.contains(part.need())) {
                needed.add(part);
                unmet.remove(part.need());
            }
        }
        install(unmet.isEmpty() ? needed : uninstalled.values());
    }

    void installAll() {
        install(uninstalled.values());
    }

    /** Each that is installed so far, with its jar. */
    Map<Bundle, Path> installed() {
        return installed;
    }

    private void install(Collection<Part> parts) {
        if (parts.isEmpty()) {
            return;
        }
        FrameworkStartLevel levels = context.getBundle().adapt(FrameworkStartLevel.class);
        try (ZipFile self = new ZipFile(self().toFile())) {
            for (Part part : List.copyOf(parts)) {
                Path jar = unpack(self, part.jar());
                levels.setInitialBundleStartLevel(part.level());
                installed.put(
                        context.installBundle("reference:file:" + jar.toUri().getRawPath()), jar);
                uninstalled.remove(part.jar());
            }
        } catch (IOException | BundleException e) {
            throw new Refusal("cannot install the built-in bundles: " + Reasons.of(e));
        } finally {
            levels.setInitialBundleStartLevel(1);
        }
    }

    private static Path self() {
        return Path.of(URI.create(BuiltIns.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
    }

    private Path unpack(ZipFile self, String name) throws IOException {
        ZipEntry entry = self.getEntry("bundles/" + name + ".jar");
        if (entry == null) {
            throw new IOException(self.getName() + " lacks " + name);
        }
        Path jar = folder.resolve(name + "-" + Long.toHexString(entry.getCrc()) + ".jar");
        if (jar.toFile().length() != entry.getSize()) {
            for (Path old : Disk.list(folder)) {
                if (old.getFileName().toString().startsWith(name + "-")) {
                    Disk.delete(old);
                }
            }
            try (InputStream content = self.getInputStream(entry)) {
                AtomicFile.write(jar, content);
            }
        }
        return jar;
    }
}
