package org.dimwire.mqtt;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The topics of one gateway. A light is known in them by its {@link #id}.
 *
 * @param prefix what the gateway's own topics start with
 * @param node the gateway's name
 * @param discoveryPrefix what Home Assistant's topics start with; empty without discovery
 */
record Topics(String prefix, String node, Optional<String> discoveryPrefix) {
    static final String ONLINE = "online";
    static final String OFFLINE = "offline";

    /** In place of an id, for a subscription. */
    static final String ANY = "+";

    /** A light's name as one level of a topic. The usual names stay as they are, and no two names share an id. */
    static String id(String name) {
        return escape(name, "._", '%');
    }

    /** What the gateway is called in discovery and by default by the broker, where other makes have names too. */
    String client() {
        return "dimwire-" + node;
    }

    String root() {
        return prefix + "/" + node;
    }

    String availability() {
        return root() + "/availability";
    }

    String availability(String id) {
        return root() + "/" + id + "/availability";
    }

    String state(String id) {
        return root() + "/" + id + "/state";
    }

    String command(String id) {
        return root() + "/" + id + "/set";
    }

    /** Home Assistant takes only letters, digits, hyphens and underscores here. */
    Optional<String> discovery(String id) {
        return discoveryPrefix.map(start -> start + "/light/" + client() + "/" + escape(id, "", '_') + "/config");
    }

    /** Where Home Assistant says that it has started. */
    Optional<String> birth() {
        return discoveryPrefix.map(start -> start + "/status");
    }

    /** The id in one of this gateway's topics, if it has one that {@link #id} could have made. */
    Optional<String> idIn(String topic) {
        int start = root().length() + 1;
        int end = topic.lastIndexOf('/');
        return topic.startsWith(root() + "/") && end > start
                ? Optional.of(topic.substring(start, end)).filter(id -> id.matches("[\\w.%-]{1,1024}"))
                : Optional.empty();
    }

    private static String escape(String text, String alsoKept, char mark) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || b == '-' || alsoKept.indexOf(b) >= 0)) {
                escaped.append((char) b);
            } else {
                escaped.append(mark).append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return escaped.toString();
    }
}
