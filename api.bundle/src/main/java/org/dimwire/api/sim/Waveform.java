package org.dimwire.api.sim;

import java.time.Duration;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The latest edges of a simulated chip, and what its LEDs did meanwhile. It never changes. Times are on the clock of
 * {@link Violation#time()}.
 *
 * @since 1.1
 */
@ProviderType
public interface Waveform {
    /** The most edges that can be asked for. */
    int MOST_EDGES = 500;

    /** The chip from one time until the next moment. */
    @ProviderType
    interface Moment {
        /** When it began. */
        Duration time();

        /** For each of {@link Waveform#wires()}, 0 if it is low and 1 if it is high; a modulated wire has its duty. */
        List<Double> levels();

        /** As {@link Simulator#leds} gave them. */
        List<CurrentRange> leds();

        /** Whether a broken limit had left the counter undefined. */
        boolean countLost();
    }

    /** The names of the wires, as in {@link Probe#wires()}, with the enable pin first. */
    List<String> wires();

    /**
     * Oldest first: the state before the first edge, and one for each edge. There are a few more where time alone
     * changes the chip, as when a shutdown takes effect. Neighbours may have the same time, or the same values.
     */
    List<Moment> moments();

    /** When the waveform was taken, which ends its last moment. */
    Duration end();

    /** The violations that began within it, oldest first. A stall as long as a sure shutdown is none. */
    List<Violation> violations();
}
