package org.dimwire.mqtt;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;

/**
 * What a client logs in with. Neither part is ever printed.
 *
 * @param username empty for none
 * @param password empty for none
 */
record Login(String username, String password) {
    static final Login NONE = new Login("", "");

    /** What Paho can encode. */
    private static final String SENDABLE = "[^\\p{Cc}\\x{FDD0}-\\x{10FFFF}]{0,8192}";

    Login {
        if (username.isEmpty() && !password.isEmpty()) {
            throw new IllegalArgumentException("username is missing: MQTT sends a password only with a user name");
        }
        if (!username.matches(SENDABLE) || !password.matches(SENDABLE)) {
            throw new IllegalArgumentException((username.matches(SENDABLE) ? "password" : "username")
                    + ": give up to 8192 characters, with no control character or emoji");
        }
    }

    /** Reads the {@code USER:PASSWORD} of a URL. */
    static Login inUrl(String userInfo) {
        if (userInfo.matches(".*%(?!\\p{XDigit}{2}).*")) {
            throw new IllegalArgumentException("url: write a % in its login as %25, or use username and password");
        }
        String[] parts = userInfo.replace("+", "%2B").split(":", 2);
        return new Login(decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "");
    }

    private static String decode(String escaped) {
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }

    @Override
    public String toString() {
        return "(hidden)";
    }
}
