package org.dimwire.api;

import java.util.Locale;
import org.dimwire.api.units.Current;

/**
 * A snapshot of what a light is doing.
 *
 * @param name the light's name
 * @param status whether the light works
 * @param reason why the status is not {@link Status#READY}, with the remedy; empty if the light is ready
 * @param current the current through each LED
 * @param percent the same current as a percentage, on the scale that {@link Brightness#percent} uses
 * @param effect {@link #FADE} during a fade, the pattern's name during a pattern, and otherwise empty. A pattern that is
 *     itself named {@code fade} is given as {@code fade pattern}
 */
public record LightState(String name, Status status, String reason, Current current, double percent, String effect) {
    /**
     * The {@link #effect} during a fade.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    public static final String FADE = "fade";

    /** Whether a light works. */
    public enum Status {
        /** The light works. */
        READY,
        /**
         * The light is waiting for a service. If its driver is missing, the light keeps its level. If its transport is
         * missing, the light is dark.
         */
        WAITING,
        /** The device's settings were refused. If it had good settings before, the light still works with those. */
        MISCONFIGURED,
        /**
         * The light has failed. If its lines failed or were too slow for the chip, the light is dark. If its driver
         * threw an exception, the light keeps its level. If its transport has not answered for a second, the level is
         * unknown: the state then gives the last known current, or the maximum if the chip was being switched on.
         */
        FAULT;

        /** Returns the name in lower case. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Returns whether a fade is running.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    public boolean fading() {
        return effect.equals(FADE);
    }

    /**
     * Returns whether a pattern is playing.
     *
     * @since API 1.3, in Dimwire 1.4.0
     */
    public boolean playing() {
        return !effect.isEmpty() && !fading();
    }

    /** Returns whether any current flows through the LEDs. */
    public boolean lit() {
        return !current.isZero();
    }
}
