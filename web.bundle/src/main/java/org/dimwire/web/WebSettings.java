package org.dimwire.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * A configuration that has been checked.
 *
 * @param token empty for the stored, random one
 */
record WebSettings(Optional<Token> token) {
    static final String PID = "org.dimwire.web";

    /** The launcher reads {@code listen}. */
    private static final List<String> KEYS = List.of("listen", "token");

    private static final Pattern OF_HOSTS = Pattern.compile("([.:_]|(service|component|felix|org\\.apache|kura)\\.).*");

    /** Throws an {@link IllegalArgumentException} that names the key at fault, and never holds a token. */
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
                .filter(key -> !KEYS.contains(key) && !OF_HOSTS.matcher(key).matches())
                .findFirst()
                .ifPresent(key -> {
                    // A long one may be a token on a line of its own.
                    String shown = key.length() < Token.SHORTEST ? Text.quote(key) : "a long word";
                    throw new IllegalArgumentException(shown + " is not a key; give " + Text.either(KEYS));
                });
        // Cleaning takes a # for the start of a comment, which would quietly leave a part of the token, or none.
        String whole = typed.getOrDefault("token", "").strip();
        return new WebSettings(Optional.ofNullable(whole.matches("\\S*#\\S.*") ? whole : clean.get("token"))
                .map(Token::new));
    }
}
