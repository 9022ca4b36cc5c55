package org.dimwire.app.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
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
 * Installs the page's bundles once there is {@code --web} or a configuration, and runs Jetty while either gives an
 * address. Until then none of their jars is even unpacked.
 */
public final class WebServer {
    private static final String PID = "org.dimwire.web";
    private static final String JETTY = "org.apache.felix.http.jetty12";

    /** Unpacks the built-in jars of one folder. */
    public interface Jars {
        List<Path> unpack(String folder) throws IOException;
    }

    private final BundleContext context;
    private final Bundles bundles;
    private final Configurations configurations;
    private final Jars jars;
    private final Optional<ListenAddress> flag;

    /** Null once the page's bundle is installed, and has the command. */
    private @Nullable ServiceRegistration<?> standIn;

    private Optional<ListenAddress> listening = Optional.empty();
    private String complaint = "";

    /** The flag wins over the key {@code listen}. */
    public WebServer(
            BundleContext context,
            Bundles bundles,
            Configurations configurations,
            Jars jars,
            Optional<ListenAddress> flag) {
        this.context = context;
        this.bundles = bundles;
        this.configurations = configurations;
        this.jars = jars;
        this.flag = flag;
        Map<String, String> command =
                Map.of(CommandProcessor.COMMAND_SCOPE, "web", CommandProcessor.COMMAND_FUNCTION, "status");
        standIn = context.registerService(Object.class, new IdleStatus(), Dictionaries.of(command));
        context.registerService(ConfigurationListener.class, this::changed, null);
    }

    /**
     * Brings the bundles in step with the flag and the configuration. A flag that cannot be met ends the start; any other
     * failure is a warning.
     */
    public synchronized void update() {
        try {
            apply();
            complaint = "";
        } catch (IOException | BundleException | Refusal e) {
            if (flag.isPresent() && listening.isEmpty()) {
                throw new Refusal(Reasons.of(e));
            } else if (!Reasons.of(e).equals(complaint)) {
                complaint = Reasons.of(e);
                Log.warn(PID + ": " + complaint);
            }
        }
    }

    /** For the watched folder, which is read before Configuration Admin runs. */
    public void filesChanged(List<Path> files) {
        if (!files.isEmpty()) {
            update();
        }
    }

    /** Once the bundles have started, waits until the page has its settings. Tells whether a server is running. */
    public boolean awaitServing() {
        synchronized (this) {
            if (standIn != null) {
                return false;
            }
        }
        configurations.awaitDeliveries();
        try {
            if (context.getAllServiceReferences("org.osgi.service.http.runtime.HttpServiceRuntime", null) != null) {
                return true;
            }
        } catch (InvalidSyntaxException noFilter) {
            throw new IllegalStateException(noFilter);
        }
        if (flag.isPresent()) {
            throw new Refusal("the web server has not started on " + flag.get());
        }
        return false;
    }

    /** Not on Configuration Admin's thread, which must not wait for a change of bundles. */
    private void changed(ConfigurationEvent event) {
        if (event.getPid().equals(PID)) {
            Daemon.start("dimwire-web", this::update);
        }
    }

    private void apply() throws IOException, BundleException {
        if (flag.isPresent()) {
            configurations.lendEmptyIfAbsent(PID);
        }
        Optional<Map<String, Object>> settings = configurations.find(PID);
        if (settings.isPresent() && standIn != null) {
            bundles.addBuiltIns(jars.unpack("page"));
            standIn.unregister();
            standIn = null;
        }
        // The page's bundle reports a file that cannot be read.
        if (flag.isPresent() || !settings.orElse(Map.of()).containsKey(Typed.UNREADABLE)) {
            listen(flag.or(() -> settings.map(all -> Typed.clean(all).get("listen"))
                    .map(text -> ListenAddress.parse("listen", text))));
        }
    }

    private void listen(Optional<ListenAddress> wanted) throws IOException, BundleException {
        if (wanted.equals(listening)) {
            return;
        }
        if (wanted.isEmpty() || wanted.map(ListenAddress::port).equals(listening.map(ListenAddress::port))) {
            stopJetty();
        }
        if (wanted.isPresent()) {
            InetSocketAddress free = wanted.get().probe();
            stopJetty();
            // Jetty listens on every address unless it has a host, so it is not installed before it has one. These are
            // its defaults, which a configuration of org.apache.felix.http can add to, as for TLS.
            System.setProperty("org.apache.felix.http.host", free.getAddress().getHostAddress());
            System.setProperty("org.osgi.service.http.port", Integer.toString(free.getPort()));
            bundles.addBuiltIns(jars.unpack("server"));
            listening = wanted;
        }
    }

    private void stopJetty() {
        if (listening.isPresent()) {
            listening = Optional.empty();
            bundles.stop(JETTY);
        }
    }

    /** The command, until the page's bundle brings its own. */
    public static final class IdleStatus {
        @Descriptor("show the address of the live page, with its token")
        public Printout status(@Descriptor("no arguments") String... words) {
            Arguments.expect(words, 0, 0, "web:status");
            return Printout.of(
                    new Table().row("status", "idle: start with --web PORT, or give listen in " + PID + ".cfg"));
        }
    }
}
