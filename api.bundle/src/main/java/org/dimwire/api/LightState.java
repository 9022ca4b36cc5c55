package org.dimwire.api;

import java.util.Locale;
import org.dimwire.api.units.Current;

/**
 * A light at one moment.
 *
 * @param name the light's name
 * @param status whether it works
 * @param reason why it is not {@link Status#READY}, with the remedy; otherwise empty
 * @param current through each LED
 * @param percent that current as {@link Brightness#percent} would ask for it
 * @param effect {@code fade} or the name of a pattern while one is running; otherwise empty
 */
public record LightState(String name, Status status, String reason, Current current, double percent, String effect) {
    /** Whether a light works. */
    public enum Status {
        /** It does. */
        READY,
        /** Its driver is away and it holds its level, or its transport is away and it is dark. */
        WAITING,
        /** Its settings were refused. If it had good ones before, it works with those. */
        MISCONFIGURED,
        /** Its lines failed or were too slow and it is dark, or its driver threw and it holds its level. */
        FAULT;

        /** In lower case. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether any current flows. */
    public boolean lit() {
        return !current.isZero();
    }
}
