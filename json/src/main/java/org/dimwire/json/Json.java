package org.dimwire.json;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.util.Map;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/** JSON text to and from plain maps, collections, strings, numbers and booleans. */
public final class Json {
    private Json() {}

    /** On one line, with a map's entries in the map's own order. */
    public static String write(@Nullable Object value) {
        return JsonWriter.string(value);
    }

    /**
     * The fields of an object, in the order of the text. The caller limits the length, and with it the nesting.
     *
     * @throws IllegalArgumentException if the text is anything else
     */
    public static Map<String, @Nullable Object> readObject(String text) {
        try {
            return JsonParser.object().from(text);
        } catch (JsonParserException | RuntimeException malformed) {
            throw new IllegalArgumentException(Text.quote(text) + " is not a JSON object", malformed);
        }
    }
}
