package org.dimwire.web;

/** Ends a request with a status, and a reason for its caller. */
final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    HttpError(int status, String reason) {
        super(reason);
        this.status = status;
    }

    int status() {
        return status;
    }
}
