package org.dimwire.web;

import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.support.Arguments;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.Log;
import org.dimwire.support.Printout;
import org.dimwire.support.StateFolder;
import org.dimwire.support.Table;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Offers the servlet while there is a configuration, and is the {@code web:status} command. As a managed service, it
 * keeps the token out of {@code scr:info} and the service registry.
 */
@Component(
        immediate = true,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        property = {
            Constants.SERVICE_PID + "=" + WebSettings.PID,
            "osgi.command.scope=web",
            "osgi.command.function=status"
        })
public final class Web implements ManagedService {
    private static final Log LOG = new Log(Web.class);

    /** By name, so that this class loads in a host that has no server. */
    private static final String SERVLET = "javax.servlet.Servlet";

    private static final Map<String, String> WHITEBOARD = Map.of(
            "osgi.http.whiteboard.servlet.name",
            "dimwire",
            "osgi.http.whiteboard.servlet.pattern",
            WebServlet.ROOT + "/*");

    private record Running(
            WebSettings settings,
            Token token,
            Services services,
            EventStreams streams,
            ServiceRegistration<?> servlet) {}

    private final BundleContext context;
    private volatile @Nullable Running running;
    private volatile String refusal = "";
    private boolean ended;

    /** Idle until it is configured. */
    @Activate
    public Web(BundleContext context) {
        this.context = context;
    }

    @Deactivate
    synchronized void deactivate() {
        ended = true;
        stop();
    }

    /** Settings that are refused leave the last good ones in use. */
    @Override
    public synchronized void updated(@Nullable Dictionary<String, ?> configuration) {
        refusal = "";
        if (configuration == null || ended) {
            stop();
            return;
        }
        WebSettings settings;
        try {
            settings = WebSettings.read(Dictionaries.toMap(configuration));
            requireServletApi();
        } catch (IllegalArgumentException wrong) {
            refusal = String.valueOf(wrong.getMessage());
            LOG.warn("the settings of " + WebSettings.PID + " were refused: " + refusal);
            return;
        }
        Running before = running;
        if (before == null || !before.settings().equals(settings)) {
            stop();
            running = start(settings);
        }
    }

    /** The command. */
    @Descriptor("show the address of the live page, with its token")
    public Printout status(@Descriptor("no arguments") String... words) {
        Arguments.expect(words, 0, 0, "web:status");
        Running now = running;
        Table table = new Table();
        if (now == null) {
            table.row("status", "idle: configure " + WebSettings.PID);
        } else {
            List<String> servers = now.services().servers();
            table.row(
                    "status",
                    servers.isEmpty()
                            ? "waiting for an HTTP Whiteboard: give --web or listen, or install the host's server"
                            : "serving");
            for (String server : servers) {
                table.row(
                        "address",
                        server + WebServlet.ROOT + "/#token=" + now.token().secret());
            }
            table.row("streams", now.streams().count() + " of " + EventStreams.MOST);
        }
        String refused = refusal;
        return Printout.of(refused.isEmpty() ? table : table.row("refused", refused));
    }

    private static void requireServletApi() {
        try {
            Class.forName(SERVLET);
        } catch (ClassNotFoundException unwired) {
            throw new IllegalArgumentException(
                    "there is no javax.servlet; install an HTTP Whiteboard, then refresh this bundle", unwired);
        }
    }

    private Running start(WebSettings settings) {
        Token token = settings.token().orElseGet(() -> TokenFile.obtain(StateFolder.of(context), LOG::warn));
        Lights lights = new Lights();
        Services services = new Services(context, lights);
        Details details = new Details(services::simulator);
        EventStreams streams = new EventStreams(lights, details::of);
        Object servlet = new WebServlet(token, new Routes(lights, details, services), streams);
        return new Running(
                settings,
                token,
                services,
                streams,
                context.registerService(SERVLET, servlet, Dictionaries.of(WHITEBOARD)));
    }

    /** The streams end first, so that they tell of no light as gone. */
    private void stop() {
        Running old = running;
        running = null;
        if (old != null) {
            old.streams().close();
            old.servlet().unregister();
            old.services().close();
        }
    }
}
