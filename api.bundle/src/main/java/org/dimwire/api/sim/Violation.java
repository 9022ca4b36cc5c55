package org.dimwire.api.sim;

import java.time.Duration;

/**
 * A pulse that broke a limit of the datasheet.
 *
 * @param time when the pulse began, on the chip's own clock, which starts when its wires are first opened
 * @param wire as in {@link Probe#wires()}
 * @param pulse which pulse on that wire since the chip was enabled, from 1
 * @param message the wire, the pulse, what it did and what is allowed, for people to read
 */
public record Violation(Duration time, String wire, long pulse, String message) {}
