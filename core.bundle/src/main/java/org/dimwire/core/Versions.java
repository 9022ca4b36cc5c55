package org.dimwire.core;

import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one device, and numbers the versions of its stored settings. Files and other bundles change the settings
 * without core, so a new version begins whenever core reads settings that differ from those that it read last. A version
 * is not a hash of the settings, because they may hold a secret.
 */
final class Versions {
    /** No name and no PID starts with this character. */
    private static final String HANDLE_PREFIX = "@";

    private final String serial = Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final String handle = HANDLE_PREFIX + serial;

    /** The settings of the present version, or null if nobody has been given that version. */
    private @Nullable Map<String, String> settings;

    private long number;

    /** See {@link org.dimwire.api.DeviceInfo#handle}. */
    String handle() {
        return handle;
    }

    /** Returns the version of the settings that have just been read. */
    synchronized String of(Map<String, String> read) {
        note(read);
        settings = Map.copyOf(read);
        return serial + "-" + number;
    }

    /** Ends the present version if the settings that have just been read are not its settings. */
    synchronized void note(Map<String, String> read) {
        if (settings != null && !settings.equals(read)) {
            advance();
        }
    }

    /** Ends the present version. */
    synchronized void advance() {
        number++;
        settings = null;
    }
}
