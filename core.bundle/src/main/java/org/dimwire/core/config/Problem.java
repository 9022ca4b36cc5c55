package org.dimwire.core.config;

import java.io.IOException;
import org.dimwire.api.LightState.Status;

/** Why a device is not working. Storing an exception here would keep an uninstalled bundle's classes in memory. */
public record Problem(Status status, String reason) {
    public static final Problem SETTING_UP = waiting("it is being configured");
    public static final Problem STOPPING = waiting("Dimwire is stopping");
    public static final Problem OFF_LOST =
            fault("Dimwire is stopping and has not recorded the off, so the light may come back on; try again");
    public static final Problem REMOVED = fault("it has been removed");
    public static final Problem NOT_ANSWERING = fault("its transport does not answer");

    /** Made in advance, because no message can be built while the heap is full. */
    private static final Problem UNTOLD = fault("an error occurred, and there was no memory left to describe it");

    public static Problem misconfigured(String reason) {
        return new Problem(Status.MISCONFIGURED, reason);
    }

    /** A problem that is expected to go away by itself. */
    public static Problem waiting(String reason) {
        return new Problem(Status.WAITING, reason);
    }

    public static Problem fault(String reason) {
        return new Problem(Status.FAULT, reason);
    }

    /** Describes what a driver or a transport has thrown while it was given settings. {@code who} names the thrower. */
    public static Problem thrownBy(String who, Throwable thrown) {
        return thrown instanceof IllegalArgumentException && thrown.getMessage() != null
                ? misconfigured(thrown.getMessage())
                : faultOf(who, thrown);
    }

    /** Describes a failure that is not the fault of the settings. This method never throws. */
    public static Problem faultOf(String who, Throwable thrown) {
        try {
            String message = thrown.getMessage();
            return fault(message != null && thrown instanceof IOException ? message : who + " threw " + thrown);
        } catch (RuntimeException | Error again) {
            return UNTOLD;
        }
    }
}
