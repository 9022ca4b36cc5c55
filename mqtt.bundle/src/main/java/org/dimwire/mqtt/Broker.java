package org.dimwire.mqtt;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a broker listens.
 *
 * @param host a name or an address, without brackets
 * @param port its TCP port
 * @param tls whether it speaks TLS
 */
record Broker(String host, int port, boolean tls) {
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;
    private static final Pattern URL = Pattern.compile("(?:(?<scheme>mqtts?|tcp|ssl|tls)://)?"
            + "(?:(?<name>[\\w.-]{1,253})|\\[(?<address>[\\da-f:.]{2,45})])(?::(?<port>\\d{1,5}))?/?");

    /** Reads a URL that has no login in it. The error does not quote it, as a mistyped one may hold a password. */
    static Broker parse(String url) {
        Matcher parts = URL.matcher(url.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("give mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS");
        }
        String scheme = parts.group("scheme");
        String digits = parts.group("port");
        boolean tls = scheme == null ? String.valueOf(TLS_PORT).equals(digits) : !scheme.matches("mqtt|tcp");
        int port = digits != null ? Integer.parseInt(digits) : tls ? TLS_PORT : PLAIN_PORT;
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("give a port from 1 to 65535");
        }
        return new Broker(parts.group(parts.group("name") != null ? "name" : "address"), port, tls);
    }

    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
