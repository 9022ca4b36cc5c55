package org.dimwire.support;

import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cleans the keys and values of a configuration that a person has typed. Editors, people and a host's own file reader
 * leave spaces, quotes, comments and wrongly decoded characters in them.
 */
public final class Typed {
    /** The reader of a configuration file sets this key when it cannot read the file. The value is the reason. */
    public static final String UNREADABLE = ".dimwire.error";

    private static final Pattern QUOTED = Pattern.compile("[\"'“”„‘’](.*?)[\"'“”‘’]\\s*(?:(?:[#;]|//).*)?");
    // A '#' at the end of a word does not start a comment, because GPIO lines have names such as RESET#. But a '#'
    // after a number or its unit, as in 10mA#, does start a comment.
    private static final Pattern COMMENT =
            Pattern.compile("(?:(?:^|\\s)#|#\\S|(?<=^[\\d.,]{1,9}\\p{L}{0,4})#|\\s;|;$|\\s//).*");

    private Typed() {}

    /**
     * Returns the settings with each {@link #key} and {@link #value} cleaned. A key with an empty value is left out.
     */
    public static SortedMap<String, String> clean(Map<String, ?> settings) {
        SortedMap<String, String> clean = new TreeMap<>();
        settings.forEach((key, value) -> {
            String text = value(textOf(value));
            if (!text.isEmpty() && !key(key).isEmpty()) {
                clean.put(key(key), text);
            }
        });
        return clean;
    }

    /** Returns a key in lower case, without the spaces and quotes around it. */
    public static String key(String key) {
        return value(key).toLowerCase(Locale.ROOT);
    }

    /** Returns a value without the spaces, quotes and comment around it. */
    public static String value(String value) {
        String text = undoLatin1(value)
                .replaceAll("\\p{Cf}", "")
                .replaceAll("\\h", " ")
                .strip();
        Matcher quoted = QUOTED.matcher(text);
        return (quoted.matches() ? quoted.group(1) : COMMENT.matcher(text).replaceFirst("")).strip();
    }

    /** An array's own {@code toString} differs for each copy, so that its settings would never count as delivered. */
    private static String textOf(@Nullable Object value) {
        if (value == null || !value.getClass().isArray()) {
            return String.valueOf(value);
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToObj(i -> Array.get(value, i))
                .toList()
                .toString();
    }

    /**
     * Repairs UTF-8 text that was read as Latin-1. Felix FileInstall reads files that way, and so turns Ω into Î©. Text
     * that really is Latin-1 is almost never valid UTF-8, and is left alone.
     */
    private static String undoLatin1(String text) {
        if (text.chars().anyMatch(c -> c > 0xFF)) {
            return text;
        }
        String decoded = new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return decoded.indexOf('\uFFFD') < 0 ? decoded : text;
    }
}
