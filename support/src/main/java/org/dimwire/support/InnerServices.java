package org.dimwire.support;

import java.util.Dictionary;
import java.util.Map;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/**
 * Names the services through which Dimwire's own parts, such as the {@code dimwire} program (the launcher) and the core
 * bundle, talk to each other. These services are not public API.
 * Each service has a type of the JDK, so the launcher holds no class of a Dimwire bundle, and every bundle stays
 * replaceable. The service property {@link #ROLE} tells these services from others of the same type.
 *
 * <p>The launcher also tells the web page's bundle one fact, through the system property {@link #WEB_PROBLEM}.
 */
public final class InnerServices {
    public static final String ROLE = "org.dimwire.role";

    /**
     * Core's {@code Supplier<List<String>>}, which names the devices that should have been dark a second ago and may
     * still be lit. The supplier keeps answering after core has stopped. Once a stopped core's list is empty, it stays
     * empty.
     */
    public static final String OVERDUE = "overdue-darkness";

    /**
     * Core's {@code Supplier<List<LightState>>}, which does what {@code Devices.switchAllOff} does. The web page uses it
     * because, unlike {@code Devices}, it stays registered while Configuration Admin is stopped. It is absent while core
     * does not know which devices there are.
     */
    public static final String ALL_OFF = "all-off";

    /** The web bundle's {@code Supplier<List<String>>}, which gives the page's addresses, each with the token. */
    public static final String PAGE_ADDRESSES = "page-addresses";

    /**
     * Core's {@code Supplier<Map<String, Map<String, Boolean>>>}, which lists the keys of a device. For a key that only
     * some chips or transports use, the inner map says of each of Dimwire's own whether it uses the key.
     */
    public static final String DEVICE_KEYS = "device-keys";

    /**
     * The web page's {@code Consumer<List<Map<String, String>>>}. At first and after each change, core gives it the
     * devices that have no light because their name is taken or invalid. Each has an {@code id}, the {@code name} that
     * it asks for, and the {@code reason}. The consumer must not block.
     */
    public static final String NAMELESS_LISTENER = "nameless-listener";

    /**
     * The launcher's {@code Function<String, Optional<String>>}. For a configuration's PID, it names the file or other
     * source from which the next start will read that configuration, whatever is changed now.
     */
    public static final String SOURCE = "configuration-source";

    /**
     * The launcher's {@code Consumer<String>}, which deletes the configuration of a PID from the disk, or throws an
     * {@code UncheckedIOException}. Core calls it before it asks Configuration Admin to delete the configuration. If
     * Felix's Configuration Admin itself met the failure, it would refuse every later use of that configuration.
     */
    public static final String ERASER = "configuration-eraser";

    /** While the launcher cannot run the page's server, this system property has the reason, for {@code web:status}. */
    public static final String WEB_PROBLEM = "org.dimwire.web.server.problem";

    private InnerServices() {}

    /** Returns the properties with which to register the service of a role. */
    public static Dictionary<String, ?> properties(String role) {
        return Dictionaries.of(Map.of(ROLE, role));
    }

    /** Returns the filter that finds the service of a role. */
    public static Filter filter(String role) {
        try {
            return FrameworkUtil.createFilter("(" + ROLE + "=" + role + ")");
        } catch (InvalidSyntaxException notARole) {
            throw new IllegalArgumentException(notARole);
        }
    }
}
