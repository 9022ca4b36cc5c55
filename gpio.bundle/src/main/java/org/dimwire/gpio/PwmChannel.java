package org.dimwire.gpio;

import java.util.Optional;

/**
 * A hardware PWM channel that has been found.
 *
 * @param chip as in {@code pwmchip0}
 * @param betterName a name for the chip that lasts longer than the one that the user gave, or empty
 */
record PwmChannel(String chip, int number, String betterName) {
    /** Where its attributes are, once it is exported. */
    String folder() {
        return chip + "/pwm" + number;
    }

    /** A sentence for {@code led:info}. */
    Optional<String> note() {
        return betterName.isEmpty()
                ? Optional.empty()
                : Optional.of("A kernel update may renumber " + chip + "; pwm = " + betterName + "/" + number
                        + " would survive that.");
    }

    @Override
    public String toString() {
        return chip + " channel " + number;
    }
}
