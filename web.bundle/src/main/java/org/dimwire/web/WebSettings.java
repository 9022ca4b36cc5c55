package org.dimwire.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.support.HostKeys;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * The validated settings of the web bundle.
 *
 * @param token the configured token, or empty to use the random token in {@link TokenFile}
 */
record WebSettings(Optional<Token> token) {
    static final String PID = "org.dimwire.web";

    /** This bundle accepts {@code listen} but ignores it. Dimwire's launcher reads that key. */
    private static final List<String> KEYS = List.of("listen", "token");

    /** Throws an {@link IllegalArgumentException} if a setting is wrong. Its message names the key but never the token. */
    static WebSettings read(Map<String, ?> configuration) {
        Map<String, String> typed = new HashMap<>();
        configuration.forEach((key, value) ->
                typed.put(Typed.key(key), value instanceof char[] secret ? new String(secret) : value.toString()));
        String unreadable = typed.get(Typed.UNREADABLE);
        if (unreadable != null) {
            throw new IllegalArgumentException(unreadable);
        }
        Map<String, String> clean = Typed.clean(typed);
        clean.keySet().stream()
                .filter(key -> !KEYS.contains(key) && !HostKeys.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    // A long unknown key may be a token that was pasted on a line of its own, so it is not shown.
                    String shown = key.length() < Token.SHORTEST ? Text.quote(key) : "a long word";
                    throw new IllegalArgumentException(shown + " is not a key; give " + Text.either(KEYS));
                });
        // Typed.clean treats # as the start of a comment, which would silently shorten a token that contains a #. Such
        // a token is passed on whole, so that Token refuses it.
        String whole = typed.getOrDefault("token", "").strip();
        return new WebSettings(Optional.ofNullable(whole.matches("\\S*#\\S.*") ? whole : clean.get("token"))
                .map(Token::new));
    }
}
