package org.dimwire.core.config;

import java.io.IOException;
import org.dimwire.api.LightState.Status;

/** Why a device is not working. It holds text only, never an exception of a bundle that may depart. */
public record Problem(Status status, String reason) {
    public static Problem misconfigured(String reason) {
        return new Problem(Status.MISCONFIGURED, reason);
    }

    /** Something that is expected to pass. */
    public static Problem waiting(String reason) {
        return new Problem(Status.WAITING, reason);
    }

    public static Problem fault(String reason) {
        return new Problem(Status.FAULT, reason);
    }

    /** What was thrown by a driver or a transport, which {@code who} names. */
    public static Problem thrownBy(String who, Throwable thrown) {
        String message = thrown.getMessage();
        if (message != null && thrown instanceof IllegalArgumentException) {
            return misconfigured(message);
        }
        return fault(message != null && thrown instanceof IOException ? message : who + " threw " + thrown);
    }
}
