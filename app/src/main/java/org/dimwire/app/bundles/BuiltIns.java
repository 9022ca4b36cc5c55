package org.dimwire.app.bundles;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.Refusal;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.startlevel.FrameworkStartLevel;

/** The bundles inside {@code dimwire.jar}. Each is unpacked once, and the framework reads it where it lies. */
public final class BuiltIns {
    /** The start level of core and its users, which stop first, while drivers and transports are still there. */
    public static final int TOP_LEVEL = 2;

    public static final String FILE_INSTALL = "org.apache.felix.fileinstall";

    /** By the names of their jars, in starting order. */
    private static final List<List<String>> LEVELS = List.of(
            List.of(
                    "org.osgi.util.function",
                    "org.osgi.util.promise",
                    "org.osgi.service.component",
                    "org.apache.felix.configadmin",
                    "org.apache.felix.metatype",
                    "org.apache.felix.scr",
                    "org.apache.felix.gogo.command",
                    "org.apache.felix.gogo.shell",
                    "jna",
                    "jSerialComm",
                    "org.eclipse.paho.client.mqttv3",
                    "org.dimwire.api",
                    "org.dimwire.cat3614",
                    "org.dimwire.cat3616",
                    "org.dimwire.cat3643",
                    "org.dimwire.cat3648",
                    "org.dimwire.cat3649",
                    "org.dimwire.sim",
                    "org.dimwire.gpio",
                    "org.dimwire.serial"),
            List.of("org.dimwire.core", "org.dimwire.shell", "org.dimwire.mqtt", FILE_INSTALL));

    private BuiltIns() {}

    /** Installs them all, and gives each one's jar, in starting order. */
    public static Map<Bundle, Path> install(BundleContext context, Path cache) throws IOException, BundleException {
        Path folder = Files.createDirectories(cache.resolve("built-in"));
        List<Path> unused = new ArrayList<>(Disk.list(folder));
        FrameworkStartLevel levels = context.getBundle().adapt(FrameworkStartLevel.class);
        Map<Bundle, Path> installed = new LinkedHashMap<>();
        try (ZipFile self = new ZipFile(self().toFile())) {
            for (int level = 1; level <= TOP_LEVEL; level++) {
                levels.setInitialBundleStartLevel(level);
                for (String name : LEVELS.get(level - 1)) {
                    Path jar = unpack(self, name, folder);
                    unused.remove(jar);
                    installed.put(
                            context.installBundle(
                                    "reference:file:" + jar.toUri().getRawPath()),
                            jar);
                }
            }
        }
        levels.setInitialBundleStartLevel(1);
        for (Path old : unused) {
            Disk.delete(old);
        }
        return installed;
    }

    /** The installed bundle of this symbolic name. */
    public static Bundle find(BundleContext context, String symbolicName) {
        for (Bundle bundle : context.getBundles()) {
            if (symbolicName.equals(bundle.getSymbolicName())) {
                return bundle;
            }
        }
        throw new Refusal(symbolicName + " is not installed");
    }

    private static Path self() {
        return Path.of(URI.create(BuiltIns.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
    }

    private static Path unpack(ZipFile self, String name, Path folder) throws IOException {
        ZipEntry entry = self.getEntry("bundles/" + name + ".jar");
        if (entry == null) {
            throw new Refusal(self.getName() + " lacks the bundle " + name);
        }
        Path jar = folder.resolve(name + "-" + Long.toHexString(entry.getCrc()) + ".jar");
        if (jar.toFile().length() != entry.getSize()) {
            try (InputStream content = self.getInputStream(entry)) {
                Disk.write(jar, content);
            }
        }
        return jar;
    }
}
