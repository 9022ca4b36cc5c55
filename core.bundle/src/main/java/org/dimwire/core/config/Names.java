package org.dimwire.core.config;

import java.util.Map;
import org.dimwire.api.SettingException;
import org.dimwire.support.NameRule;

/** The names of devices. */
public final class Names {
    private Names() {}

    /** A device's unchecked name: the key {@code name}, else Kura's name for it, else what follows the PID's tilde. */
    public static String ofDevice(String pid, Map<String, String> settings) {
        String kura = settings.getOrDefault(Keys.KURA_NAME, "");
        return settings.getOrDefault("name", NameRule.allows(kura) ? kura : pid.substring(pid.indexOf('~') + 1));
    }

    /** Returns the name, or throws a {@link SettingException} that says what is allowed. */
    public static String check(String name) {
        if (!NameRule.allows(name)) {
            throw new SettingException("name", NameRule.problemOf(name));
        }
        return name;
    }
}
