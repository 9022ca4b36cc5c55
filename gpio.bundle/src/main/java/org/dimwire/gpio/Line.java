package org.dimwire.gpio;

import java.io.IOException;

/** A line that has been found. */
record Line(GpioChip chip, int offset) {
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
