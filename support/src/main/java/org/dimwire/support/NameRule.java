package org.dimwire.support;

import java.util.regex.Pattern;

/** The rule for the name of a device. */
public final class NameRule {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}._-]{0,63}");

    private NameRule() {}

    /** Whether a device may have this name. */
    public static boolean allows(String name) {
        return NAME.matcher(name).matches();
    }

    /** Says what is allowed, for a name that is not. */
    public static String problemOf(String name) {
        return Text.quote(name) + " is not 1 to 64 letters, digits, underscores, and dots or hyphens after the first";
    }
}
