package org.dimwire.tests;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs, updates and refreshes bundles, as an operator would. */
final class Bundles {
    private Bundles() {}

    static Bundle named(String name) {
        return Stream.of(InFramework.CONTEXT.getBundles())
                .filter(bundle -> bundle.getSymbolicName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Path jar(String name) {
        return Path.of(InFramework.CONTEXT.getProperty("dimwire.jars"), name + ".jar");
    }

    static void update(String name) throws IOException, BundleException {
        named(name).update(Files.newInputStream(jar(name)));
    }

    static Bundle start(String name) throws IOException, BundleException {
        return start(name, Files.newInputStream(jar(name)));
    }

    /** A copy of a bundle with another version, beside the original. */
    static Bundle startVersion(String name, String version) throws IOException, BundleException {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (JarInputStream in = new JarInputStream(Files.newInputStream(jar(name)))) {
            Manifest manifest = in.getManifest();
            manifest.getMainAttributes().putValue(Constants.BUNDLE_VERSION, version);
            try (JarOutputStream out = new JarOutputStream(copy, manifest)) {
                for (JarEntry entry = in.getNextJarEntry(); entry != null; entry = in.getNextJarEntry()) {
                    out.putNextEntry(new JarEntry(entry.getName()));
                    in.transferTo(out);
                }
            }
        }
        return start(name + version, new ByteArrayInputStream(copy.toByteArray()));
    }

    /** Returns once the refresh is done. */
    static void refresh(Bundle bundle) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        InFramework.CONTEXT
                .getBundle(0)
                .adapt(FrameworkWiring.class)
                .refreshBundles(List.of(bundle), event -> done.complete(null));
        done.join();
    }

    private static Bundle start(String location, InputStream jar) throws BundleException {
        Bundle bundle = InFramework.CONTEXT.installBundle(location, jar);
        bundle.start();
        return bundle;
    }
}
