package org.dimwire.web;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dimwire.support.InnerServices;

/**
 * What the device form says about one key. Core's Metatype descriptions are the source.
 *
 * @param options the label of each allowed value, by value; empty if the user types the value
 * @param standard the option that applies if the key is not given, or empty
 */
record KeyDescription(String key, String label, String hint, Map<String, String> options, String standard) {
    /** Describes a key for a host that has no Metatype service. */
    static KeyDescription bare(String key) {
        return new KeyDescription(key, key, "", Map.of(), "");
    }

    /**
     * Returns the JSON of the keys of a device. Metatype also describes a key for the host, which is left out.
     *
     * @param users see {@link InnerServices#DEVICE_KEYS}
     * @param installed the names of the installed chips and transports
     */
    static List<Map<String, Object>> toJson(
            List<KeyDescription> all, Map<String, Map<String, Boolean>> users, Collection<String> installed) {
        return all.stream()
                .filter(each -> users.containsKey(each.key))
                .map(each -> each.toJson(users.getOrDefault(each.key, Map.of()), installed))
                .toList();
    }

    private Map<String, Object> toJson(Map<String, Boolean> users, Collection<String> installed) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("key", key);
        json.put("label", label);
        json.put("hint", hint);
        json.put(
                "options",
                options.entrySet().stream()
                        .map(option -> Map.of("value", option.getKey(), "label", option.getValue()))
                        .toList());
        json.put("default", standard);
        json.put("settable", DeviceSettings.isSettable(key));
        json.put(
                "unused_by",
                installed.stream()
                        .filter(name -> !users.getOrDefault(name, true))
                        .toList());
        json.put(
                "used_by",
                installed.stream()
                        .filter(name -> users.getOrDefault(name, false))
                        .toList());
        return json;
    }
}
