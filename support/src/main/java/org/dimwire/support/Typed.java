package org.dimwire.support;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes what editors, people and a host's own file reader leave around the keys and values of a configuration. */
public final class Typed {
    /** The key that is set by whoever reads a configuration's file and cannot; its value is the reason. */
    public static final String UNREADABLE = ".dimwire.error";

    private static final Pattern QUOTED = Pattern.compile("[\"'“”„‘’](.*?)[\"'“”‘’]\\s*(?:(?:[#;]|//).*)?");
    // A '#' that ends a word stays, as line names such as RESET# have one, unless that word is a number.
    private static final Pattern COMMENT =
            Pattern.compile("(?:(?:^|\\s)#|#\\S|(?<=^[\\d.,]{1,9}\\p{L}{0,4})#|\\s;|;$|\\s//).*");

    private Typed() {}

    /** The keys in lower case and the values as bare text. A key with an empty value is left out. */
    public static SortedMap<String, String> clean(Map<String, ?> settings) {
        SortedMap<String, String> clean = new TreeMap<>();
        settings.forEach((key, value) -> {
            String text = value(value instanceof Object[] several ? Arrays.toString(several) : String.valueOf(value));
            if (!text.isEmpty() && !key(key).isEmpty()) {
                clean.put(key(key), text);
            }
        });
        return clean;
    }

    /** A key in its one spelling. */
    public static String key(String key) {
        return value(key).toLowerCase(Locale.ROOT);
    }

    /** A value without the spaces, quotes and comment around it. */
    public static String value(String value) {
        String text = undoLatin1(value)
                .replaceAll("\\p{Cf}", "")
                .replaceAll("\\h", " ")
                .strip();
        Matcher quoted = QUOTED.matcher(text);
        return (quoted.matches() ? quoted.group(1) : COMMENT.matcher(text).replaceFirst("")).strip();
    }

    /** FileInstall reads UTF-8 files as Latin-1, which turns Ω into Î©. Real Latin-1 is almost never valid UTF-8. */
    private static String undoLatin1(String text) {
        if (text.chars().anyMatch(c -> c > 0xFF)) {
            return text;
        }
        String decoded = new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return decoded.indexOf('\uFFFD') < 0 ? decoded : text;
    }
}
