package org.dimwire.core.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Pattern;
import org.dimwire.support.Text;

/** The names of devices and of chips. */
public final class Names {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}._-]{0,63}");

    private Names() {}

    /** A device's name, good or bad: the key {@code name}, the name that Kura gives, or what follows the PID's tilde. */
    public static String ofDevice(String pid, Map<String, String> settings) {
        String kura = settings.getOrDefault(Keys.KURA_NAME, "");
        return settings.getOrDefault("name", isValid(kura) ? kura : pid.substring(pid.indexOf('~') + 1));
    }

    /** Whether a device may have this name. */
    public static boolean isValid(String name) {
        return NAME.matcher(name).matches();
    }

    /** The name, or an {@link IllegalArgumentException} that says what is allowed. */
    public static String check(String name) {
        if (!isValid(name)) {
            throw new IllegalArgumentException("name: " + Text.quote(name)
                    + " is not 1 to 64 letters, digits, underscores, and dots or hyphens after the first");
        }
        return name;
    }

    /**
     * The longest of the known part numbers that an ordering code starts with, or else the code's own. A further digit
     * makes it another part: a KTD2530 is no KTD253.
     */
    public static String ofChip(String typed, Collection<String> known) {
        String code = Text.partNumber(typed);
        return known.stream()
                .filter(part -> code.startsWith(part) && !continuesNumber(code, part.length()))
                .max(Comparator.comparingInt(String::length))
                .orElse(code);
    }

    private static boolean continuesNumber(String code, int at) {
        return at == 0
                || (at < code.length() && Character.isDigit(code.charAt(at - 1)) && Character.isDigit(code.charAt(at)));
    }
}
