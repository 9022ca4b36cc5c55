package org.dimwire.gpio;

/** A line that has been found. */
record Line(GpioChip chip, int offset) {
    @Override
    public String toString() {
        return chip.name() + " line " + offset;
    }
}
