package org.dimwire.core.wire;

/** One step of a plan. */
sealed interface Operation {
    /** Holds the enable pin low until the chip is sure to have shut down. */
    record ShutDown() implements Operation {}

    record Enable() implements Operation {}

    record Pulse(int group, int count) implements Operation {}

    record Duty(double duty) implements Operation {}
}
