package org.dimwire.core;

import java.io.IOException;
import org.dimwire.api.LightState.Status;

/** Why a device is not working. It holds text only, never an exception of a bundle that may depart. */
final class Obstacle extends Exception {
    private static final long serialVersionUID = 1L;

    private final Status status;

    Obstacle(Status status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static Obstacle misconfigured(String reason) {
        return new Obstacle(Status.MISCONFIGURED, reason);
    }

    /** What was thrown by a driver or a transport, which {@code who} names. */
    static Obstacle thrownBy(String who, Throwable thrown) {
        String message = thrown.getMessage();
        if (message != null && thrown instanceof IllegalArgumentException) {
            return misconfigured(message);
        }
        return new Obstacle(
                Status.FAULT, message != null && thrown instanceof IOException ? message : who + " threw " + thrown);
    }

    Status status() {
        return status;
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
