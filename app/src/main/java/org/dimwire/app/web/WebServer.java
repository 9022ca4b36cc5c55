package org.dimwire.app.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.app.base.Daemon;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.app.bundles.Bundles;
import org.dimwire.app.config.Configurations;
import org.dimwire.support.Arguments;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.InnerServices;
import org.dimwire.support.Printout;
import org.dimwire.support.Table;
import org.dimwire.support.Typed;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;

/**
 * Installs the page's bundles once {@code --web} is given or the page has a configuration, and runs Jetty while the flag
 * or the key {@code listen} gives an address. Their jars are unpacked only then, so a start without the page is faster.
 */
public final class WebServer {
    private static final String PID = "org.dimwire.web";
    private static final String JETTY = "org.apache.felix.http.jetty12";
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);

    /** Unpacks the built-in jars of one folder. */
    public interface Jars {
        List<Path> unpack(String folder) throws IOException;
    }

    /** The address that the server was asked for, and the address that it has bound. */
    private record Listening(ListenAddress wanted, InetSocketAddress bound) {}

    private final BundleContext context;
    private final Bundles bundles;
    private final Configurations configurations;
    private final Jars jars;
    private final Optional<ListenAddress> flag;
    private final boolean required;

    /** Provides {@code web:status} until the page's bundle is installed and provides it. Null from then on. */
    private @Nullable ServiceRegistration<?> idleCommand;

    private Optional<Listening> listening = Optional.empty();
    /** The address for which the server has been stopped in vain since the last update that worked. */
    private Optional<ListenAddress> refusedMove = Optional.empty();
    /** Why the last update failed, or empty if it worked. */
    private String problem = "";

    private boolean hasRetryThread;

    /**
     * Prepares the server, which {@link #update} then starts.
     *
     * @param flag the address given with {@code --web}, if any. It wins over the key {@code listen}
     * @param required whether Dimwire must not start if the server cannot
     */
    public WebServer(
            BundleContext context,
            Bundles bundles,
            Configurations configurations,
            Jars jars,
            Optional<ListenAddress> flag,
            boolean required) {
        this.context = context;
        this.bundles = bundles;
        this.configurations = configurations;
        this.jars = jars;
        this.flag = flag;
        this.required = required;
        Map<String, String> command =
                Map.of(CommandProcessor.COMMAND_SCOPE, "web", CommandProcessor.COMMAND_FUNCTION, "status");
        idleCommand = context.registerService(Object.class, new IdleStatus(), Dictionaries.of(command));
        context.registerService(ConfigurationListener.class, this::changed, null);
    }

    /**
     * Installs, starts or stops the bundles as the flag and the configuration ask. If a required server cannot start,
     * this method throws. Any other failure is logged once, and the update is repeated until it works.
     */
    public synchronized void update() {
        try {
            apply();
            problem = "";
            refusedMove = Optional.empty();
            System.clearProperty(InnerServices.WEB_PROBLEM);
        } catch (IOException | BundleException | Refusal e) {
            String reason = Reasons.of(e);
            if (required && listening.isEmpty()) {
                throw new Refusal(reason);
            } else if (!reason.equals(problem)) {
                problem = reason;
                System.setProperty(InnerServices.WEB_PROBLEM, reason);
                Log.warn(PID + ": " + reason);
            }
            if (!hasRetryThread) {
                Daemon.repeat("dimwire-web-retry", RETRY_PAUSE, this::retry);
                hasRetryThread = true;
            }
        }
    }

    private synchronized void retry() {
        if (!problem.isEmpty() && !bundles.isClosed()) {
            update();
        }
    }

    /** Reacts to changed configuration files. They are first read before Configuration Admin runs, so it sends no event. */
    public void filesChanged(List<Path> files) {
        if (!files.isEmpty()) {
            update();
        }
    }

    /** Waits until the page has its settings, and returns whether a server is running. Call it after the bundles start. */
    public boolean awaitServing() {
        synchronized (this) {
            if (idleCommand != null) {
                return false;
            }
        }
        Configurations.awaitDeliveries(context, Duration.ofMinutes(1));
        try {
            if (context.getAllServiceReferences("org.osgi.service.http.runtime.HttpServiceRuntime", null) != null) {
                return true;
            }
        } catch (InvalidSyntaxException noFilter) {
            throw new IllegalStateException(noFilter);
        }
        if (required) {
            throw new Refusal("the web server has not started on " + flag.orElseThrow());
        }
        return false;
    }

    /** Updates on a new thread, because Configuration Admin's thread must not wait while bundles start or stop. */
    private void changed(ConfigurationEvent event) {
        if (event.getPid().equals(PID)) {
            Daemon.start("dimwire-web", this::update);
        }
    }

    private void apply() throws IOException, BundleException {
        if (flag.isPresent()) {
            configurations.putEmptyIfAbsent(PID);
        }
        Optional<Map<String, Object>> settings = configurations.find(PID);
        if (settings.isPresent() && idleCommand != null) {
            // This server exists only for the page, so the page's bundle may redirect its root.
            System.setProperty("org.dimwire.web.redirect.root", "true");
            bundles.addBuiltIns(jars.unpack("page"));
            idleCommand.unregister();
            idleCommand = null;
        }
        // If the configuration file is unreadable, the server stays as it is. The page's bundle logs that error.
        if (flag.isPresent() || !settings.orElse(Map.of()).containsKey(Typed.UNREADABLE)) {
            listen(flag.or(() -> settings.map(all -> Typed.clean(all).get("listen"))
                    .map(text -> ListenAddress.parse("listen", text))));
        }
    }

    /** Moves the server to the wanted address. If that address cannot be bound, the server stays where it is. */
    private void listen(Optional<ListenAddress> wanted) throws IOException, BundleException {
        if (wanted.equals(listening.map(Listening::wanted))) {
            return;
        }
        Optional<Listening> before = listening;
        if (wanted.isEmpty()) {
            stopJetty();
        } else if (before.isPresent() && wanted.get().overlaps(before.get().bound())) {
            moveOnSamePort(wanted.get(), before.get());
        } else {
            startJetty(new Listening(wanted.get(), wanted.get().findFreePort()));
        }
    }

    /** The server itself is in the way of the new address, so it must stop before that address can be tried. */
    private void moveOnSamePort(ListenAddress wanted, Listening before) throws IOException, BundleException {
        if (refusedMove.equals(Optional.of(wanted))) {
            // Every further try would interrupt the page again.
            throw new Refusal(problem);
        }
        stopJetty();
        try {
            startJetty(new Listening(wanted, wanted.findFreePort()));
        } catch (Refusal taken) {
            refusedMove = Optional.of(wanted);
            startJetty(before);
            throw taken;
        }
    }

    private void startJetty(Listening next) throws IOException, BundleException {
        stopJetty();
        // Without a host Jetty listens on every address, so the host is set before Jetty is installed. These
        // properties are only defaults: a configuration of org.apache.felix.http can add settings, such as TLS.
        System.setProperty(
                "org.apache.felix.http.host", next.bound().getAddress().getHostAddress());
        System.setProperty(
                "org.osgi.service.http.port", Integer.toString(next.bound().getPort()));
        bundles.addBuiltIns(jars.unpack("server"));
        listening = Optional.of(next);
    }

    private void stopJetty() {
        if (listening.isPresent()) {
            listening = Optional.empty();
            bundles.stop(JETTY);
        }
    }

    /** The {@code web:status} command for as long as the page's bundle is not installed. */
    public static final class IdleStatus {
        @Descriptor("show the address of the live page, with its token")
        public Printout status(@Descriptor("no arguments") String... words) {
            Arguments.expect(words, 0, 0, "web:status");
            String problem = System.getProperty(InnerServices.WEB_PROBLEM);
            String status = problem == null
                    ? "idle: start with --web PORT, or give listen in " + PID + ".cfg"
                    : "not serving: " + problem;
            return Printout.of(new Table().row("status", status));
        }
    }
}
