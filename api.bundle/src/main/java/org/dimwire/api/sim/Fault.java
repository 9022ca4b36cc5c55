package org.dimwire.api.sim;

import java.util.Locale;

/**
 * Something wrong on the board of a simulated chip.
 *
 * @param kind what is wrong
 * @param channel from 1 for a fault of one channel, in the order of {@link Power#channels()}; otherwise 0
 */
public record Fault(Kind kind, int channel) {
    /** What can be wrong. It prints as {@code sim:fault} spells it. */
    public enum Kind {
        /** One channel's LED is disconnected. */
        OPEN_LED,
        /** One channel's LED is shorted. */
        SHORTED_LED,
        /** One channel's pin is tied to VOUT. */
        UNUSED_CHANNEL,
        /** VOUT is shorted to ground. */
        OUTPUT_SHORT,
        /** VOUT is driven as high as the chip lets it go. */
        OVERVOLTAGE,
        /** The supply is held below the lockout, whatever the conditions say. */
        UNDERVOLTAGE,
        /** The die is held above the thermal shutdown, whatever the conditions say. */
        THERMAL;

        /** Whether it is a fault of one channel. */
        public boolean ofChannel() {
            return this == OPEN_LED || this == SHORTED_LED || this == UNUSED_CHANNEL;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Refuses a channel that does not go with the kind. */
    public Fault {
        if (kind.ofChannel() ? channel < 1 : channel != 0) {
            throw new IllegalArgumentException(
                    kind + (kind.ofChannel() ? " needs a channel, from 1" : " has no channel"));
        }
    }

    /** A fault of the whole chip. */
    public Fault(Kind kind) {
        this(kind, 0);
    }

    /** As in {@code open-led 2}. */
    @Override
    public String toString() {
        return channel == 0 ? kind.toString() : kind + " " + channel;
    }
}
