package org.dimwire.app;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.felix.framework.Felix;
import org.apache.felix.framework.Logger;
import org.dimwire.app.base.Daemon;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.OsgiLogging;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.bundles.BundleCommands;
import org.dimwire.app.bundles.Bundles;
import org.dimwire.app.bundles.DroppedJars;
import org.dimwire.app.bundles.OverdueLights;
import org.dimwire.app.config.ConfigFiles;
import org.dimwire.app.config.ConfigStore;
import org.dimwire.app.config.Configurations;
import org.dimwire.app.config.DemoBoard;
import org.dimwire.app.folders.DataFolder;
import org.dimwire.app.folders.Workspace;
import org.dimwire.app.shell.AttachServer;
import org.dimwire.app.shell.Gogo;
import org.dimwire.app.shell.Session;
import org.dimwire.app.web.WebServer;
import org.dimwire.support.InnerServices;
import org.dimwire.support.StateFolder;
import org.jline.utils.Signals;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogService;
import org.osgi.service.log.LoggerFactory;

/**
 * A running OSGi framework with its bundles and devices. Before the process ends, it stops the framework and so
 * switches the lights off. Only a process that is killed cannot do that.
 */
final class Instance {
    private static final long STOP_MILLIS = 20_000;
    private static final int KILLED_BY_SIGTERM = 143;

    /**
     * The packages that the launcher shares with bundles. None of them belongs to Dimwire, so every Dimwire bundle can
     * be replaced while the launcher runs.
     */
    private static final String SHARED_PACKAGES = """
            org.apache.felix.cm;version=1.2.0,\
            org.apache.felix.service.command;version=1.0.0,\
            org.apache.felix.service.command.annotations;version=1.0.0,\
            org.apache.felix.service.threadio;version=1.0.0,\
            org.osgi.service.cm;version=1.6.0,\
            org.osgi.service.log;version=1.4.0,\
            org.osgi.service.metatype;version=1.4.0,\
            org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.17""";

    private final Workspace workspace;
    private final DataFolder data;
    private final AttachServer server;
    private final Felix felix;
    private final Bundles bundles;
    private final Gogo gogo;
    private volatile boolean signalled;
    private boolean servesWeb;

    private Instance(Options options) throws Exception {
        workspace = new Workspace(ownJar(), options.data());
        data = workspace.data();
        server = new AttachServer(workspace.socket());
        if (options.mode() == Options.Mode.SERVE) {
            // Bind the socket first, so that a client that connects during a slow start waits instead of failing.
            server.bind();
        }
        Path storage = workspace.framework();
        felix = new Felix(properties(storage));
        felix.start();
        BundleContext context = felix.getBundleContext();
        bundles = new Bundles(context, workspace.unpack("bundles", "built-in"), storage.resolve("copies"));
        gogo = new Gogo(context);
    }

    /** Starts an instance, and returns once every configured device is up. */
    static Instance start(Options options) throws Exception {
        try {
            return create(options);
        } catch (AccessDeniedException denied) {
            throw new Refusal(DataFolder.explain(options.data(), denied));
        }
    }

    private static Instance create(Options options) throws Exception {
        Instance instance = new Instance(options);
        Runtime.getRuntime().addShutdownHook(new Thread(instance::stop, "dimwire-stop"));
        if (options.mode() == Options.Mode.SERVE) {
            // A signal is the normal way to end a service, so the exit status must be 0 instead of Java's 128 + signal.
            for (String signal : List.of("TERM", "INT", "HUP")) {
                Signals.register(signal, instance::exitOnSignal);
            }
        }
        instance.bringUp(options);
        return instance;
    }

    Session session(PrintStream out, PrintStream err) {
        return gogo.open(Path.of("").toAbsolutePath(), out, err);
    }

    /** Returns the addresses of the live page, each with its access token. */
    List<String> webAddresses() throws InvalidSyntaxException {
        BundleContext context = felix.getBundleContext();
        String filter = InnerServices.filter(InnerServices.PAGE_ADDRESSES).toString();
        ServiceReference<?>[] page = servesWeb ? context.getServiceReferences(Supplier.class.getName(), filter) : null;
        if (page != null && context.getService(page[0]) instanceof Supplier<?> addresses) {
            return ((List<?>) addresses.get()).stream().map(String::valueOf).toList();
        }
        return List.of();
    }

    /** Runs as a service, until the framework stops. */
    void serve() throws IOException, InterruptedException {
        Log.info("serving " + data.root());
        Systemd.reportReady(new OverdueLights(felix.getBundleContext()));
        felix.waitForStop(0);
    }

    static Path ownJar() throws URISyntaxException {
        URL location = Instance.class.getProtectionDomain().getCodeSource().getLocation();
        Path jar = Path.of(location.toURI());
        // In a jar: URL, "!/" marks the end of the jar's path, so Java would cut this path short.
        if (jar.toString().contains("!/")) {
            throw new Refusal("Java cannot read " + jar + ", because the name of a folder ends in '!'; rename it");
        }
        return jar;
    }

    private Map<String, Object> properties(Path storage) {
        Logger logger = new Logger();
        logger.setLogger(new OsgiLogging());
        Map<String, Object> properties = new HashMap<>();
        properties.put(Constants.FRAMEWORK_STORAGE, storage.toString());
        properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, SHARED_PACKAGES);
        properties.put(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, Integer.toString(Bundles.TOP_LEVEL));
        properties.put("felix.cache.locking", "false");
        properties.put("felix.resolver.parallelism", "1");
        properties.put("felix.log.logger", logger);
        // Felix's log only repeats the exceptions that Felix throws and the events that it fires, so it is usually off.
        properties.put("felix.log.level", Log.shows(LogLevel.DEBUG) ? "2" : "0");
        properties.put("felix.cm.pm", ConfigStore.NAME);
        properties.put("gosh.args", "--nointeractive");
        properties.put(StateFolder.PROPERTY, data.root().toString());
        return properties;
    }

    private void bringUp(Options options) throws IOException {
        BundleContext context = felix.getBundleContext();
        String[] logServices = {LogService.class.getName(), LoggerFactory.class.getName()};
        context.registerService(logServices, new OsgiLogging(), null);
        context.addFrameworkListener(Instance::report);
        context.addBundleListener((SynchronousBundleListener) this::exitWithFramework);

        Configurations configurations = new Configurations(context, new ConfigStore(data.configurations()));
        DroppedJars jars = new DroppedJars(bundles, data.bundleData());
        ConfigFiles files = new ConfigFiles(configurations);
        // A service's lights must not depend on its page. A shell that was started for the page is of no use without
        // it.
        boolean pageIsRequired = options.web().isPresent() && options.mode() != Options.Mode.SERVE;
        WebServer web =
                new WebServer(context, bundles, configurations, this::unpackOptional, options.web(), pageIsRequired);
        // The web page's bundles are installed before the jars in the watched folder, because one of those jars may
        // replace them.
        Optional<FolderWatcher> watcher = Optional.ofNullable(options.config())
                .map(folder -> new FolderWatcher(folder, List.of(files::changed, web::filesChanged, jars::changed)));
        if (watcher.isPresent()) {
            watcher.get().scan();
        } else {
            DemoBoard.configure(configurations);
        }
        web.update();
        bundles.startBuiltIns();
        jars.start();
        BundleCommands commands = new BundleCommands(context, bundles);
        gogo.add("felix", commands, "install", "refresh", "start", "stop", "uninstall", "update");
        bundles.requireDevices();
        servesWeb = web.awaitServing();
        watcher.ifPresent(FolderWatcher::watch);
        server.serve(gogo);
    }

    private List<Path> unpackOptional(String folder) throws IOException {
        return workspace.unpack("bundles/" + folder, "built-in-" + folder);
    }

    private static void report(FrameworkEvent event) {
        if (event.getType() == FrameworkEvent.ERROR) {
            Log.write(LogLevel.ERROR, String.valueOf(event.getBundle().getSymbolicName()), event.getThrowable());
        }
    }

    /**
     * Ends the process when the framework stops, as after {@code felix:stop 0}. If the process is already ending, it
     * keeps its exit status.
     */
    private void exitWithFramework(BundleEvent event) {
        if (event.getBundle().getBundleId() == 0 && event.getType() == BundleEvent.STOPPING) {
            Daemon.start("dimwire-exit", () -> System.exit(0));
        }
    }

    private void exitOnSignal() {
        signalled = true;
        System.exit(0);
    }

    /** Stops the framework. The core bundle then drives every line low and releases it. */
    private void stop() {
        bundles.close();
        boolean stopped = stopFramework();
        workspace.cleanUp();
        if (signalled && !stopped) {
            Runtime.getRuntime().halt(KILLED_BY_SIGTERM);
        }
    }

    private boolean stopFramework() {
        try {
            server.close();
            felix.stop();
            if (felix.waitForStop(STOP_MILLIS).getType() != FrameworkEvent.WAIT_TIMEDOUT) {
                return true;
            }
            Log.warn("a bundle did not stop within " + STOP_MILLIS / 1000 + " s");
        } catch (IOException | BundleException | InterruptedException e) {
            Log.write(LogLevel.ERROR, "cannot stop", e);
        }
        return false;
    }
}
