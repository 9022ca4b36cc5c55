package org.dimwire.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * What every API call must carry.
 *
 * @param secret in the characters that RFC 6750 allows, which also need no escaping in an address's fragment
 */
record Token(String secret) {
    static final int SHORTEST = 16;
    static final String FORM = SHORTEST + " to 256 ASCII letters, digits and characters of -._~+/=";

    private static final String SCHEME = "Bearer ";
    private static final int RANDOM_BYTES = 16;

    Token {
        if (!secret.matches("[\\w.~+/=-]{" + SHORTEST + ",256}")) {
            throw new IllegalArgumentException("token: give " + FORM + ", or leave it out for a random one");
        }
    }

    static Token random() {
        byte[] bytes = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(bytes);
        return new Token(HexFormat.of().formatHex(bytes));
    }

    /** Whether an {@code Authorization} header has it. The time taken depends on the header's length alone. */
    boolean isIn(@Nullable String header) {
        return header != null
                && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        header.substring(SCHEME.length()).strip().getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "a token";
    }
}
