package org.dimwire.core;

import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one device, and numbers the versions of its stored settings. Files and other bundles can change the settings
 * directly in Configuration Admin. So a new version also begins whenever the settings that are read differ from those
 * that were read before. A version is not a hash of the settings, because they may hold a secret.
 */
final class Versions {
    /** No name and no PID starts with this character. */
    private static final String HANDLE_PREFIX = "@";

    private final String serial = Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final String handle = HANDLE_PREFIX + serial;

    /** The settings of the present version, or null until {@link #versionOf} has returned that version. */
    private @Nullable Map<String, String> settings;

    private long number;

    /** See {@link org.dimwire.api.DeviceInfo#handle}. */
    String handle() {
        return handle;
    }

    /** Returns the version of the settings that have just been read. */
    synchronized String versionOf(Map<String, String> read) {
        advanceIfChanged(read);
        settings = Map.copyOf(read);
        return serial + "-" + number;
    }

    /** Ends the present version if the settings that have just been read are not its settings. */
    synchronized void advanceIfChanged(Map<String, String> read) {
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
