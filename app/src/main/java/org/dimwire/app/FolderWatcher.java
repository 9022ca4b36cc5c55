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
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.dimwire.app.base.Disk;
import org.dimwire.app.base.FolderListener;
import org.dimwire.app.base.Log;
import org.dimwire.app.bundles.BuiltIns;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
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

    /** FileInstall's own thread holds locks that a change of bundles may need. This one exists only while there is work. */
    private final Executor worker = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> new Thread(work, "dimwire-folder"));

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

    /** Reports every file that is there, before FileInstall runs. */
    void scan() throws IOException {
        report(Disk.list(folder));
    }

    /** Takes FileInstall's reports whenever it runs. */
    void watch(BundleContext context) {
        context.addBundleListener((SynchronousBundleListener) event -> {
            if (BuiltIns.FILE_INSTALL.equals(event.getBundle().getSymbolicName())) {
                follow(event);
            }
        });
    }

    private void follow(BundleEvent event) {
        if (event.getType() == BundleEvent.STARTING) {
            try {
                claimEveryFile(event.getBundle());
            } catch (ClassNotFoundException e) {
                Log.write(LogLevel.ERROR, "cannot watch " + folder, e);
            }
        } else if (event.getType() == BundleEvent.STARTED) {
            // FileInstall knows nothing of a file that went before it first looked.
            worker.execute(() -> report(known.stream().filter(Files::notExists).toList()));
        }
    }

    /** FileInstall does not import its own API, so the launcher can implement that only through a proxy. */
    private void claimEveryFile(Bundle fileInstall) throws ClassNotFoundException {
        Class<?> type = fileInstall.loadClass(INSTALLER);
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("equals")) {
                return proxy == arguments[0];
            } else if (method.getDeclaringClass() == Object.class) {
                return method.invoke(this, arguments);
            } else if (!method.getName().equals("canHandle")) {
                Path file = folder.resolve(((File) arguments[0]).getName());
                worker.execute(() -> report(List.of(file)));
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

    private void report(Collection<Path> files) {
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
