package org.dimwire.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.api.driver.Settings;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * A configuration that has been checked.
 *
 * @param broker whom to connect to
 * @param login as whom
 * @param tls with which certificates
 * @param clientId under which name
 * @param keepAlive how long the connection may be silent, in whole seconds
 * @param topics where to publish
 * @param retain whether the broker is asked to keep what is published
 */
record MqttSettings(
        Broker broker, Login login, TlsFiles tls, String clientId, Duration keepAlive, Topics topics, boolean retain) {
    static final String PID = "org.dimwire.mqtt";
    static final String TOPIC_PREFIX = "dimwire";
    static final String DISCOVERY_PREFIX = "homeassistant";
    static final int KEEP_ALIVE_SECONDS = 30;
    static final int MOST_KEEP_ALIVE_SECONDS = 65_535;
    static final List<String> KEYS = List.of(
            "url",
            "username",
            "password",
            "node",
            "topic.prefix",
            "discovery",
            "discovery.prefix",
            "tls.ca",
            "tls.cert",
            "tls.key",
            "client.id",
            "keepalive",
            "retain");

    private static final Pattern HOSTS_OWN =
            Pattern.compile("([.:_]|(service|component|felix|org\\.apache|kura)\\.).*");
    private static final Pattern LOGIN_IN_URL = Pattern.compile("([\\s\"'“„‘]*+(?:\\w++://)?+)(\\S*)@(.*)");

    /**
     * Reads a configuration; empty if it has no {@code url}.
     *
     * @throws IllegalArgumentException naming the key at fault and what is allowed, and never a password
     */
    static Optional<MqttSettings> read(Map<String, ?> configuration) {
        Map<String, String> raw = new HashMap<>();
        configuration.forEach((key, value) ->
                raw.put(Typed.key(key), value instanceof char[] chars ? new String(chars) : String.valueOf(value)));
        if (raw.containsKey(Typed.UNREADABLE)) {
            throw new IllegalArgumentException(raw.get(Typed.UNREADABLE));
        }
        Typed.clean(raw).keySet().forEach(MqttSettings::requireKnown);

        // The login leaves the URL first, as cleaning would take a # in it for the start of a comment.
        Matcher url = LOGIN_IN_URL.matcher(raw.getOrDefault("url", ""));
        boolean loginInUrl = url.matches();
        if (loginInUrl) {
            raw.put("url", url.group(1) + url.group(3));
        }
        Settings settings = Settings.of(raw);
        if (!settings.has("url") && !loginInUrl) {
            return Optional.empty();
        }
        Broker broker = settings.parse("url", "mqtt://HOST", Broker::parse);
        Login inUrl = loginInUrl ? Login.inUrl(url.group(2)) : Login.NONE;
        Login login = new Login(
                once("username", settings.find("username").orElse(""), inUrl.username()),
                once("password", raw.getOrDefault("password", ""), inUrl.password()));
        Topics topics = topics(settings);
        return Optional.of(new MqttSettings(
                broker,
                login,
                TlsFiles.read(settings, broker),
                settings.has("client.id")
                        ? settings.parse("client.id", "a name", MqttSettings::clientId)
                        : topics.client(),
                Duration.ofSeconds(
                        settings.has("keepalive")
                                ? settings.parse("keepalive", "a time", MqttSettings::seconds)
                                : KEEP_ALIVE_SECONDS),
                topics,
                !settings.has("retain") || settings.flag("retain")));
    }

    private static void requireKnown(String key) {
        if (!KEYS.contains(key) && !HOSTS_OWN.matcher(key).matches()) {
            throw new IllegalArgumentException(Text.quote(key) + " is not a key; "
                    + Text.nearest(key, KEYS)
                            .map(near -> "did you mean " + near + "?")
                            .orElse("give " + Text.either(KEYS)));
        }
    }

    private static String once(String key, String given, String inUrl) {
        if (!given.isEmpty() && !inUrl.isEmpty()) {
            throw new IllegalArgumentException(key + ": the url has one too; remove either");
        }
        return given + inUrl;
    }

    private static String clientId(String text) {
        if (!text.matches("[ -~]{1,256}")) {
            throw new IllegalArgumentException(Text.quote(text) + " is not 1 to 256 printable ASCII characters");
        }
        return text;
    }

    /** A bare number is in seconds, as with every other MQTT client. */
    private static int seconds(String text) {
        double seconds = Quantity.TIME.parse(text.matches("[\\d.,+-]+") ? text + "s" : text);
        if (seconds < 1 || seconds > MOST_KEEP_ALIVE_SECONDS) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " is not a time from 1 to " + MOST_KEEP_ALIVE_SECONDS + " seconds");
        }
        return (int) Math.round(seconds);
    }

    private static Topics topics(Settings settings) {
        String node = settings.has("node") ? settings.parse("node", "a name", MqttSettings::node) : hostName();
        String discoveryPrefix = prefix(settings, "discovery.prefix", DISCOVERY_PREFIX);
        boolean discovery = !settings.has("discovery") || settings.flag("discovery");
        return new Topics(
                prefix(settings, "topic.prefix", TOPIC_PREFIX),
                node,
                discovery ? Optional.of(discoveryPrefix) : Optional.empty());
    }

    private static String node(String text) {
        if (!text.matches("[\\w-]{1,64}")) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " is not 1 to 64 ASCII letters, digits, hyphens and underscores");
        }
        return text;
    }

    private static String prefix(Settings settings, String key, String usual) {
        String text = settings.find(key).orElse(usual);
        if (text.length() > 200 || !text.matches("[\\w.-]+(/[\\w.-]+)*/?")) {
            throw new IllegalArgumentException(key + ": " + Text.quote(text) + " is not a topic such as " + usual
                    + ": give up to 200 ASCII letters, digits, dots, hyphens, underscores and inner slashes");
        }
        return text.replaceFirst("/$", "");
    }

    /** The kernel is asked first, as Java's way also looks the name up, which fails or stalls with no DNS. */
    private static String hostName() {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        try {
            String name = Files.exists(kernel)
                    ? Files.readString(kernel)
                    : InetAddress.getLocalHost().getHostName();
            return node(name.strip().replaceFirst("\\..*", ""));
        } catch (IOException | IllegalArgumentException unusable) {
            throw new IllegalArgumentException(
                    "node is missing: the host name cannot serve, so give this gateway a name", unusable);
        }
    }
}
