package org.dimwire.gpio;

import java.io.IOException;

/** A line that has been found. */
record Line(GpioChip chip, int offset) {
    /** A pin that was read back, and is not at the level that it is driven to. */
    static final class Stuck extends IOException {
        private static final long serialVersionUID = 1L;

        private Stuck(String message) {
            super(message);
        }
    }

    IOException stuck(int level) {
        return new Stuck(this + " does not follow: it is driven "
                + (level == Output.HIGH ? "high and reads low" : "low and reads high")
                + "; look for a short, a heavy load, or another program that writes the registers");
    }

    IOException released() {
        return new IOException(this + " has been released");
    }

    IOException cannotDrive(Exception cause) {
        return new IOException("cannot drive " + this + " (" + cause.getMessage() + ")", cause);
    }

    IOException cannotClaim(Exception cause) {
        return new IOException(
                this + " cannot be an output (" + Contexts.reason(cause) + "); choose another from led:pins", cause);
    }

    @Override
    public String toString() {
        return chip.name() + " line " + offset;
    }
}
