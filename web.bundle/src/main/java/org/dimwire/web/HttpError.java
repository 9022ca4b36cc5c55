package org.dimwire.web;

import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

/** Refuses a request. The servlet sends the HTTP status, and the message as a JSON error. */
final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final boolean temporary;

    HttpError(int status, String reason) {
        this(status, reason, false);
    }

    private HttpError(int status, String reason, boolean temporary) {
        super(reason);
        this.status = status;
        this.temporary = temporary;
    }

    /** A 503 for a request that has not been recorded, and that the caller should send again in a moment. */
    static HttpError temporary(String reason) {
        return new HttpError(SC_SERVICE_UNAVAILABLE, reason, true);
    }

    int status() {
        return status;
    }

    boolean isTemporary() {
        return temporary;
    }

    /**
     * Turns a failed look-up into a 404. The services throw the same exception for an unknown name as for a wrong value,
     * so the name is looked up on its own before the real call.
     */
    static void requireFound(Runnable lookUp) {
        try {
            lookUp.run();
        } catch (IllegalArgumentException unknown) {
            throw new HttpError(SC_NOT_FOUND, String.valueOf(unknown.getMessage()));
        }
    }
}
