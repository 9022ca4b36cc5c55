package org.dimwire.web;

import java.util.ArrayList;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.support.Arguments;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.InnerServices;
import org.dimwire.support.Log;
import org.dimwire.support.Printout;
import org.dimwire.support.StateFolder;
import org.dimwire.support.Table;
import org.dimwire.support.shell.Commands;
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
 * The bundle's component. It registers the servlet while a configuration exists, and provides the {@code web:status}
 * command.
 *
 * <p>It receives its configuration as a {@link ManagedService}. A configuration that Declarative Services delivers is
 * shown by {@code scr:info} and in the service's properties, which would reveal the token.
 */
@Component(
        immediate = true,
        service = ManagedService.class,
        configurationPolicy = ConfigurationPolicy.IGNORE,
        property = {
            Constants.SERVICE_PID + "=" + WebSettings.PID,
            "osgi.command.scope=web",
            "osgi.command.function=status"
        })
public final class Web implements ManagedService, Commands {
    private static final Log LOG = new Log(Web.class);

    /** The interface is named in a string, so that this class also loads in a host without the servlet API. */
    private static final String SERVLET = "javax.servlet.Servlet";

    /** Dimwire's launcher sets this property. Any other host keeps the root of its server for itself. */
    private static final String REDIRECT_ROOT = "org.dimwire.web.redirect.root";

    private static final String WHITEBOARD = "osgi.http.whiteboard.servlet.";
    private static final Map<String, Object> PAGE_PROPERTIES = Map.of(
            WHITEBOARD + "name",
            "dimwire",
            WHITEBOARD + "pattern",
            WebServlet.ROOT + "/*",
            WHITEBOARD + "asyncSupported",
            true);

    /** The ranking is the lowest, so that a user's own servlet at the root wins. */
    private static final Map<String, Object> ROOT_PROPERTIES = Map.of(
            WHITEBOARD + "name",
            "dimwire-root",
            WHITEBOARD + "pattern",
            "/",
            Constants.SERVICE_RANKING,
            Integer.MIN_VALUE);

    private static final String JAKARTA_ONLY = "this host's server has only jakarta.servlet, and the page needs"
            + " javax.servlet; use a server that has both, such as Apache Felix HTTP";

    private record Running(
            WebSettings settings,
            Token token,
            Services services,
            EventStreams streams,
            List<ServiceRegistration<?>> registrations) {}

    private final BundleContext context;
    private volatile @Nullable Running running;
    private volatile String refusal = "";
    private boolean ended;

    /** The component does nothing until it receives a configuration. */
    @Activate
    public Web(BundleContext context) {
        this.context = context;
    }

    @Deactivate
    synchronized void deactivate() {
        ended = true;
        stop();
    }

    /** Applies a new configuration. If it is invalid, the last good settings stay in use. */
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

    /** The shell command {@code web:status}. */
    @Descriptor("show the address of the live page, with its token")
    public Printout status(@Descriptor("no arguments") String... words) {
        Arguments.expect(words, 0, 0, "web:status");
        Running now = running;
        List<String> servers = Whiteboards.addresses(context);
        Table table = new Table().row("status", summary(now != null, !servers.isEmpty()));
        if (now != null) {
            addresses(now.token()).forEach(address -> table.row("address", address));
            table.row("streams", now.streams().count() + " of " + EventStreams.MOST);
        }
        String refused = refusal;
        return Printout.of(refused.isEmpty() ? table : table.row("refused", refused));
    }

    private List<String> addresses(Token token) {
        return Whiteboards.addresses(context).stream()
                .map(server -> server + WebServlet.ROOT + "/#token=" + token.secret())
                .toList();
    }

    private String summary(boolean configured, boolean hasServer) {
        if (!hasServer && Whiteboards.hasJakarta(context)) {
            return "not serving: " + JAKARTA_ONLY;
        }
        String problem = context.getProperty(InnerServices.WEB_PROBLEM);
        if (!hasServer && problem != null) {
            return "not serving: " + problem;
        }
        if (!configured) {
            return "idle: configure " + WebSettings.PID;
        }
        return hasServer
                ? "serving"
                : "waiting for an HTTP Whiteboard: give --web or listen, or install the host's server";
    }

    private void requireServletApi() {
        try {
            Class.forName(SERVLET);
        } catch (ClassNotFoundException unwired) {
            throw new IllegalArgumentException(
                    Whiteboards.hasJakarta(context)
                            ? JAKARTA_ONLY
                            : "there is no javax.servlet; install an HTTP Whiteboard that has it, then refresh this"
                                    + " bundle. A server that has only jakarta.servlet cannot serve the page",
                    unwired);
        }
    }

    private Running start(WebSettings settings) {
        Token token = settings.token()
                .orElseGet(() -> TokenFile.obtain(StateFolder.holding(TokenFile.NAME, context, LOG::warn), LOG::warn));
        Lights lights = new Lights();
        Services services = new Services(context, lights);
        Details details = new Details(services::devices, services::simulator);
        EventStreams streams = new EventStreams(lights, details::of);
        List<ServiceRegistration<?>> registrations = new ArrayList<>();
        registrations.add(
                register(new WebServlet(token, new Routes(lights, details, services), streams), PAGE_PROPERTIES));
        if (Boolean.parseBoolean(context.getProperty(REDIRECT_ROOT))) {
            registrations.add(register(new RootRedirect(), ROOT_PROPERTIES));
        }
        Supplier<List<String>> addresses = () -> addresses(token);
        registrations.add(context.registerService(
                Supplier.class, addresses, InnerServices.properties(InnerServices.PAGE_ADDRESSES)));
        return new Running(settings, token, services, streams, registrations);
    }

    private ServiceRegistration<?> register(Object servlet, Map<String, Object> properties) {
        return context.registerService(SERVLET, servlet, Dictionaries.of(properties));
    }

    /** Ends the event streams first. Otherwise they would report every light as gone when the trackers close. */
    private void stop() {
        Running old = running;
        running = null;
        if (old != null) {
            old.streams().close();
            old.registrations().forEach(ServiceRegistration::unregister);
            old.services().close();
        }
    }
}
