package org.dimwire.mqtt.config;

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
import org.dimwire.support.HostKeys;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * The settings of the MQTT bridge, after they have been checked.
 *
 * @param broker the broker to connect to
 * @param login the user name and password
 * @param tls the certificate and key files
 * @param clientId the name by which the broker knows this connection
 * @param keepAlive how long the connection may be silent before a ping is sent, in whole seconds
 * @param topics the topics to publish and listen on
 * @param retain whether the broker is asked to retain the published messages
 */
public record MqttSettings(
        BrokerAddress broker,
        Login login,
        TlsFiles tls,
        String clientId,
        Duration keepAlive,
        Topics topics,
        boolean retain) {
    public static final String PID = "org.dimwire.mqtt";
    public static final String TOPIC_PREFIX = "dimwire";
    public static final String DISCOVERY_PREFIX = "homeassistant";
    public static final int KEEP_ALIVE_SECONDS = 30;
    public static final int MOST_KEEP_ALIVE_SECONDS = 65_535;
    public static final List<String> KEYS = List.of(
            "url",
            "username",
            "password",
            "node",
            "topic.prefix",
            "topic.dots",
            "discovery",
            "discovery.prefix",
            "tls.ca",
            "tls.cert",
            "tls.key",
            "client.id",
            "keepalive",
            "retain");

    /** Splits a URL into three groups: the text before the login, the login, and the text after the last {@code @}. */
    private static final Pattern LOGIN_IN_URL = Pattern.compile("([\\s\"'“„‘]*+(?:\\w++://)?+)(\\S*)@(.*)");

    /**
     * Reads a configuration. The result is empty if the configuration has no {@code url}.
     *
     * @throws IllegalArgumentException if a key or value is wrong. The message names the key and what is allowed, and
     *     never contains a password.
     */
    public static Optional<MqttSettings> read(Map<String, ?> configuration) {
        Map<String, String> raw = new HashMap<>();
        configuration.forEach((key, value) ->
                raw.put(Typed.key(key), value instanceof char[] chars ? new String(chars) : String.valueOf(value)));
        if (raw.containsKey(Typed.UNREADABLE)) {
            throw new IllegalArgumentException(raw.get(Typed.UNREADABLE));
        }
        Typed.clean(raw).keySet().forEach(MqttSettings::requireKnown);

        // Take the login out of the URL first, because Settings would read a # in a password as the start of a comment.
        Matcher url = LOGIN_IN_URL.matcher(raw.getOrDefault("url", ""));
        boolean loginInUrl = url.matches();
        if (loginInUrl) {
            raw.put("url", url.group(1) + url.group(3));
        }
        Settings settings = Settings.of(raw);
        if (!settings.has("url") && !loginInUrl) {
            return Optional.empty();
        }
        BrokerAddress broker = settings.parse("url", "mqtt://HOST", BrokerAddress::parse);
        Login inUrl = loginInUrl ? Login.inUrl(url.group(2)) : Login.NONE;
        Login login = new Login(
                fromKeyOrUrl("username", settings.find("username").orElse(""), inUrl.username()),
                fromKeyOrUrl("password", raw.getOrDefault("password", ""), inUrl.password()));
        Topics topics = topics(settings);
        return Optional.of(new MqttSettings(
                broker,
                login,
                TlsFiles.read(settings, broker),
                settings.has("client.id")
                        ? settings.parse("client.id", "a name", MqttSettings::clientId)
                        : topics.qualifiedNode(),
                Duration.ofSeconds(
                        settings.has("keepalive")
                                ? settings.parse("keepalive", "a time", MqttSettings::seconds)
                                : KEEP_ALIVE_SECONDS),
                topics,
                flagOrTrue(settings, "retain")));
    }

    private static void requireKnown(String key) {
        if (!KEYS.contains(key) && !HostKeys.contains(key)) {
            throw new IllegalArgumentException(Text.quote(key) + " is not a key; "
                    + Text.nearest(key, KEYS)
                            .map(near -> "did you mean " + near + "?")
                            .orElse("give " + Text.either(KEYS)));
        }
    }

    private static String fromKeyOrUrl(String key, String given, String inUrl) {
        if (!given.isEmpty() && !inUrl.isEmpty()) {
            throw new IllegalArgumentException(key + ": the url has one too; remove one of the two");
        }
        return given + inUrl;
    }

    private static String clientId(String text) {
        if (!text.matches("[ -~]{1,256}")) {
            throw new IllegalArgumentException(Text.quote(text) + " is not 1 to 256 printable ASCII characters");
        }
        return text;
    }

    /** Reads the keep-alive time. A number without a unit means seconds, as it does in other MQTT clients. */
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
        return new Topics(
                prefix(settings, "topic.prefix", TOPIC_PREFIX),
                node,
                flagOrTrue(settings, "discovery") ? Optional.of(discoveryPrefix) : Optional.empty(),
                flagOrTrue(settings, "topic.dots"));
    }

    private static boolean flagOrTrue(Settings settings, String key) {
        return !settings.has(key) || settings.flag(key);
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
        // A dot in a light's name can be escaped. A dot in a prefix is refused instead, because other programs are
        // configured with the same prefix and would not find the escaped one.
        if (text.contains(".") && !flagOrTrue(settings, "topic.dots")) {
            throw new IllegalArgumentException(key + ": " + Text.quote(text)
                    + " has a dot, which topic.dots = false does not allow; use a hyphen or a slash instead");
        }
        return text.replaceFirst("/$", "");
    }

    /**
     * Returns the host name, up to its first dot. The name is read from Linux directly if possible, because Java's own
     * method also looks the name up in DNS, which fails or stalls if there is no DNS server.
     */
    private static String hostName() {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        try {
            String name = Files.exists(kernel)
                    ? Files.readString(kernel)
                    : InetAddress.getLocalHost().getHostName();
            return node(name.strip().replaceFirst("\\..*", ""));
        } catch (IOException | IllegalArgumentException unusable) {
            throw new IllegalArgumentException(
                    "node is missing: the host name cannot be used in topics, so give this gateway a name", unusable);
        }
    }
}
