package org.dimwire.app;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.FolderListener;
import org.dimwire.app.base.Log;
import org.dimwire.app.bundles.BuiltIns;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.log.LogLevel;

/** Tells listeners of the files in the {@code --config} folder: at once of those there, and through FileInstall later. */
final class FolderWatcher {
    private static final int POLL_MILLIS = 500;
    private static final String INSTALLER = "org.apache.felix.fileinstall.ArtifactInstaller";

    private final Path folder;
    private final List<FolderListener> listeners;
    private final Set<Path> known = new TreeSet<>();

    FolderWatcher(Path folder, List<FolderListener> listeners) {
        this.folder = folder;
        this.listeners = listeners;
    }

    /** The framework properties that set FileInstall up. */
    static Map<String, String> properties(@Nullable Path folder, Path cache) {
        if (folder == null) {
            return Map.of();
        }
        return Map.of(
                // Given indirectly, because FileInstall would split the path at each comma.
                "felix.fileinstall.dir", "${org.dimwire.config}",
                "org.dimwire.config", literal(folder),
                "felix.fileinstall.tmpdir", literal(cache),
                "felix.fileinstall.poll", Integer.toString(POLL_MILLIS),
                "felix.fileinstall.noInitialDelay", "true",
                "felix.fileinstall.subdir.mode", "skip",
                // Each poll looks at every file anyway, and inotify misses network mounts and replaced folders.
                "felix.fileinstall.disableNio2", "true",
                "felix.fileinstall.enableConfigSave", "false");
    }

    private static String literal(Path path) {
        return path.toString().replaceAll("[\\\\{}]", "\\\\$0");
    }

    /** Reports every file that is there or has been. */
    synchronized void scan() throws IOException {
        known.addAll(Disk.list(folder));
        report(List.copyOf(known));
    }

    /** Starts FileInstall when its first poll is due, so that neither the first light nor a short script waits for it. */
    void watch(BundleContext context) {
        Bundle fileInstall = BuiltIns.find(context, BuiltIns.FILE_INSTALL);
        context.addBundleListener((SynchronousBundleListener) event -> {
            if (event.getBundle().equals(fileInstall)) {
                follow(event);
            }
        });
        Thread starter = new Thread(() -> startSoon(context.getBundle(), fileInstall), "dimwire-watch");
        starter.setDaemon(true);
        starter.start();
    }

    private void startSoon(Bundle framework, Bundle fileInstall) {
        try {
            Thread.sleep(POLL_MILLIS);
            fileInstall.start(Bundle.START_TRANSIENT);
        } catch (BundleException | InterruptedException | IllegalStateException e) {
            if (framework.getState() == Bundle.ACTIVE) {
                Log.write(LogLevel.ERROR, "cannot watch " + folder, e);
            }
        }
    }

    private void follow(BundleEvent event) {
        try {
            if (event.getType() == BundleEvent.STARTING) {
                claimEveryFile(event.getBundle());
            } else if (event.getType() == BundleEvent.STARTED) {
                // FileInstall knows nothing of a file that went before it first looked.
                scan();
            }
        } catch (IOException | ClassNotFoundException e) {
            Log.write(LogLevel.ERROR, "cannot watch " + folder, e);
        }
    }

    /** FileInstall does not import its own API, so the launcher can implement that only through a proxy. */
    private void claimEveryFile(Bundle fileInstall) throws ClassNotFoundException {
        Class<?> type = fileInstall.loadClass(INSTALLER);
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(this, arguments);
            } else if (!method.getName().equals("canHandle")) {
                report(List.of(folder.resolve(((File) arguments[0]).getName())));
            }
            return true;
        };
        fileInstall
                .getBundleContext()
                .registerService(
                        INSTALLER,
                        Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler),
                        FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, Integer.MAX_VALUE)));
    }

    private synchronized void report(Collection<Path> files) {
        // Editors and file managers leave hidden copies, such as .#a.cfg and ._a.jar.
        List<Path> visible = files.stream()
                .filter(file -> !file.getFileName().toString().startsWith("."))
                .toList();
        for (FolderListener listener : listeners) {
            listener.changed(visible);
        }
        for (Path file : files) {
            if (Files.exists(file)) {
                known.add(file);
            } else {
                known.remove(file);
            }
        }
    }
}
