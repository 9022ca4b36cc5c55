package org.dimwire.api.transport;

import java.io.IOException;
import java.util.Arrays;

/**
 * What goes out without a pause: the enable, if the chip is shut down, and then each group's pulses in turn.
 *
 * @since 1.1
 */
public final class Train {
    private final boolean enables;
    private final int[] pulses;

    private Train(boolean enables, int[] pulses) {
        this.enables = enables;
        this.pulses = pulses.clone();
        if (Arrays.stream(this.pulses).anyMatch(count -> count < 0)) {
            throw new IllegalArgumentException("a group gets 0 or more pulses, not " + Arrays.toString(pulses));
        }
    }

    /** So many pulses for each group of a chip that is enabled. */
    public static Train of(int... pulses) {
        return new Train(false, pulses);
    }

    /** The enable of a chip that is shut down, and then so many pulses for each group. */
    public static Train enabling(int... pulses) {
        return new Train(true, pulses);
    }

    /** Whether it starts with the enable. */
    public boolean enables() {
        return enables;
    }

    /** The pulses of one group. */
    public int pulses(int group) {
        return pulses[group];
    }

    /** The pulses of all groups. */
    public int length() {
        int length = 0;
        for (int count : pulses) {
            length += count;
        }
        return length;
    }

    @Override
    public String toString() {
        return (enables ? "enable, " : "") + "pulses " + Arrays.toString(pulses);
    }

    /** False if a low may have lasted too long; later groups then get nothing. */
    boolean sendThrough(Wires wires) throws IOException {
        if (enables) {
            wires.enable();
        }
        for (int group = 0; group < pulses.length; group++) {
            if (pulses[group] > 0 && !wires.pulse(group, pulses[group])) {
                return false;
            }
        }
        return true;
    }
}
