package org.dimwire.app.base;

/** Something that the user asked for cannot be done. The message is all they need to see. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String message) {
        super(message);
    }
}
