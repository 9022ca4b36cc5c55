package org.dimwire.support;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The words after a shell command. Commands take {@code String...} and parse it here, because Gogo narrows numbers
 * unchecked and answers a wrong count with "Cannot coerce".
 */
public final class Arguments {
    private Arguments() {}

    /** The words, if there are from {@code min} to {@code max} of them; otherwise an error that shows the usage. */
    public static List<String> expect(@Nullable String[] words, int min, int max, String usage) {
        if (words.length < min || words.length > max) {
            throw new IllegalArgumentException("usage: " + usage);
        }
        return Arrays.stream(words).map(String::valueOf).toList();
    }

    /** Words of the form {@code key=value}, in order, with keys in lower case. A value may be empty. */
    public static Map<String, String> pairs(List<String> words, String usage) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String word : words) {
            int equals = word.indexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException(Text.quote(word) + " is not key=value; usage: " + usage);
            }
            String key = Typed.key(word.substring(0, equals));
            if (pairs.put(key, word.substring(equals + 1)) != null) {
                throw new IllegalArgumentException(Text.quote(key) + " is given twice");
            }
        }
        return pairs;
    }
}
