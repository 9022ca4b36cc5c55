package org.dimwire.web;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dimwire.api.SettingException;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;
import org.jspecify.annotations.Nullable;

/**
 * Decides which settings of a device an API caller may see and change. The token must not give access to files. So the
 * key {@code port}, which names a device file to open, is not allowed. Nor are the keys of third-party drivers and
 * transports, which might name files or hold secrets.
 */
final class DeviceSettings {
    private static final String PORT = "port";

    /**
     * Characters that no value may contain. With a slash a value could be a path, and some hosts replace {@code ${...}}
     * or {@code $[...]} with a secret or with the text of a file.
     */
    private static final Pattern PATH_OR_VARIABLE = Pattern.compile("[/\\\\$\\p{Cc}]");

    private static final Pattern PWM_CHANNEL = Pattern.compile("\\w[\\w.:@,-]*/(pwm)?\\d+");

    private final List<String> settable;

    /** {@code known} has the keys that core knows. */
    DeviceSettings(Collection<String> known) {
        settable = known.stream().filter(DeviceSettings::isSettable).toList();
    }

    /** Whether a caller may set this key, which must be one that core knows. */
    static boolean isSettable(String key) {
        return !key.equals(PORT);
    }

    /** Converts a caller's settings to text, and null to an empty text. Throws if a key or a value is not allowed. */
    Map<String, String> validate(Map<String, @Nullable Object> json) {
        Map<String, String> settings = new LinkedHashMap<>();
        json.forEach((typed, value) -> {
            String key = Typed.key(typed);
            requireAllowed(key);
            if (settings.put(key, text(key, value)) != null) {
                throw new SettingException(key, "it is given twice", key + " is given twice");
            }
        });
        return settings;
    }

    /**
     * Returns the stored settings that a caller may see. The result always maps the key "name" to the device's present
     * name, even if another name is stored.
     */
    Map<String, String> visible(String name, Map<String, String> stored) {
        Map<String, String> shown = new LinkedHashMap<>(Map.of("name", name));
        settable.stream().filter(stored::containsKey).forEach(key -> shown.putIfAbsent(key, stored.get(key)));
        return shown;
    }

    private void requireAllowed(String key) {
        if (key.equals(PORT)) {
            String problem = "names a file, so give it in the shell or in a .cfg file";
            throw new SettingException(key, "it " + problem, key + " " + problem);
        }
        if (!settable.contains(key)) {
            String problem = Text.quote(key) + " is not a key that can be set here; "
                    + Text.nearest(key, settable)
                            .map(near -> "did you mean " + near + "?")
                            .orElse("give other bundles' keys in the shell or in a .cfg file");
            throw new SettingException(key, problem, problem);
        }
    }

    private static String text(String key, @Nullable Object value) {
        if (value instanceof Map || value instanceof List) {
            throw new SettingException(key, "give text, a number, true, false or null");
        }
        String text = value == null ? "" : value.toString().strip();
        boolean channel = key.equals("pwm") && PWM_CHANNEL.matcher(text).matches();
        if (!channel && PATH_OR_VARIABLE.matcher(text).find()) {
            throw new SettingException(
                    key,
                    Text.quote(text)
                            + " has a slash, a $ or a control character; give such a value in the shell or in a .cfg file");
        }
        return text;
    }
}
