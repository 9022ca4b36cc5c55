package org.dimwire.app.config;

import java.util.Locale;
import java.util.Optional;

/**
 * The identity of a configuration.
 *
 * @param base the PID, or the factory PID if there is a name
 * @param name the name of a factory configuration; otherwise empty
 */
record Pid(String base, String name) {
    static final String DEVICE = "org.dimwire.device";
    private static final String EXTENSION = ".cfg";

    /** As FileInstall has it: {@code PID.cfg}, {@code FACTORY-NAME.cfg} or {@code FACTORY~NAME.cfg}. */
    static Optional<Pid> ofFile(String fileName) {
        if (!fileName.toLowerCase(Locale.ROOT).endsWith(EXTENSION)) {
            return Optional.empty();
        }
        String stem = fileName.substring(0, fileName.length() - EXTENSION.length());
        int tilde = stem.indexOf('~');
        int split = tilde > 0 ? tilde : stem.indexOf('-');
        String base = split > 0 ? stem.substring(0, split) : stem;
        String lower = base.toLowerCase(Locale.ROOT);
        return Optional.of(
                new Pid(lower.startsWith("org.dimwire.") ? lower : base, split > 0 ? stem.substring(split + 1) : ""));
    }

    boolean isFactory() {
        return !name.isEmpty();
    }

    boolean isDevice() {
        return isFactory() && base.equals(DEVICE);
    }

    /** As Configuration Admin writes it. */
    @Override
    public String toString() {
        return isFactory() ? base + "~" + name : base;
    }
}
