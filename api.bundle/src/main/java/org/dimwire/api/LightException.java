package org.dimwire.api;

/** A light could not do what it was asked. The message names the light, the cause and the remedy. */
public final class LightException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** It takes no cause, which would keep a departed driver's or transport's classes alive. */
    public LightException(String message) {
        super(message);
    }
}
