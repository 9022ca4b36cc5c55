package org.dimwire.api.sim;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The chips of the devices that have {@code transport = sim}, by device name in any letter case. Any thread may call any
 * method; a call falls between two operations on the wires, never inside one.
 *
 * <p>A chip is there once its device has opened its wires. It outlives them, with its conditions, faults and counts, and
 * is found again by a device of the same name and part number. The 32 chips that were released last are kept.
 *
 * <p>An unknown name or a value out of range throws an {@link IllegalArgumentException} and changes nothing. So do
 * conditions and faults on a chip that has no model of its own and is run from its driver's description.
 */
@ProviderType
public interface Simulator {
    /** The names of the chips, released ones among them, sorted. */
    List<String> devices();

    /** What the chip has made of the edges on its wires. It is cheap and never waits for the chip to settle. */
    Probe probe(String device);

    /**
     * What the counters and the PWM duty may ask for through one LED of each group, in the order of the driver's groups.
     * Unlike {@link Probe#currents()} it has an answer while the chip is shutting down, and after a broken limit.
     *
     * @since 1.1
     */
    List<CurrentRange> leds(String device);

    /**
     * The latest edges on all wires. A change of PWM duty or of the supply counts as an edge.
     *
     * @param edges how many at most, from 1 to {@link Waveform#MOST_EDGES}
     * @since 1.1
     */
    Waveform waveform(String device, int edges);

    /** The latest 100 timing violations, oldest first. {@link Probe#violations()} counts them all. */
    List<Violation> violations(String device);

    /**
     * What flows, once any change of pump mode that is under way has been made. Empty while the counter is undefined,
     * and for a chip that is run from its driver's description.
     */
    Optional<Power> power(String device);

    /** The chip's conditions: {@link Conditions#TYPICAL} until they are set. */
    Conditions conditions(String device);

    /** Changes the chip's conditions. A supply below the undervoltage lockout loses the count. */
    void set(String device, Conditions conditions);

    /** Starts a fault, which lasts until it is cleared. It replaces any other fault of the same channel. */
    void inject(String device, Fault fault);

    /**
     * The faults that have been started and not cleared, oldest first.
     *
     * @since 1.1
     */
    List<Fault> faults(String device);

    /** Ends a fault, if the chip has it. */
    void clear(String device, Fault fault);

    /** Takes the supply away for an instant. The count is lost: if its pin is high, the chip is as just enabled. */
    void brownOut(String device);

    /**
     * Stretches one pulse, as a busy host would. The stall comes just before the rising edge, where the timed loop can
     * no longer keep it from the chip. It replaces a stall that has not happened yet.
     *
     * @param pulse which of the coming pulses, on any pin; 1 is the next
     * @param time how much longer its low lasts, up to 10 s
     */
    void stall(String device, int pulse, Duration time);

    /** Stretches the low of every pulse by this time, up to 10 s, as a slow line would. Zero undoes it. */
    void slowDown(String device, Duration time);

    /**
     * What {@link #slowDown} has set; zero at first.
     *
     * @since 1.1
     */
    Duration slowness(String device);
}
