package org.dimwire.support;

import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.Map;

/** Copies between maps and OSGi's dictionaries. {@code FrameworkUtil} does so only from Core Release 8 on. */
@SuppressWarnings("JdkObsolete")
public final class Dictionaries {
    private Dictionaries() {}

    /** The entries of a map. */
    public static Dictionary<String, Object> of(Map<String, ?> map) {
        return new Hashtable<>(map);
    }

    /** The entries of a dictionary. */
    public static Map<String, Object> toMap(Dictionary<String, ?> dictionary) {
        Map<String, Object> map = new HashMap<>();
        Collections.list(dictionary.keys()).forEach(key -> map.put(key, dictionary.get(key)));
        return map;
    }
}
