package org.dimwire.api;

import java.util.List;
import java.util.Optional;
import org.dimwire.api.units.Current;

/**
 * The details of a light at one moment. What a device that has never worked cannot tell is empty or zero.
 *
 * @param device the name of its device
 * @param chip the part number
 * @param driver the symbolic name and version of the bundle that describes the chip; empty while there is none
 * @param transport the transport's name
 * @param lines the lines that the device holds
 * @param maximum what 100 % means
 * @param levels the currents that it can be set to, rising from zero
 * @param typical the datasheet's typical figure for the present level, if it gives one beside its formula
 * @param pulses how many pulses the device has set out to send, those of trains that overran among them
 * @param recoveries how often the device has cleared and counted again after a stretched pulse
 * @param notes warnings about its settings, and limits of its chip and its transport
 * @param passages the times that the device may have been above {@code max.current}; since 1.1
 * @param channels the chip's channels that have this light's LEDs, counted from 1 through all groups; since 1.1
 */
public record LightInfo(
        String device,
        String chip,
        String driver,
        String transport,
        List<String> lines,
        Current maximum,
        List<Current> levels,
        Optional<Current> typical,
        long pulses,
        long recoveries,
        List<String> notes,
        Passages passages,
        List<Integer> channels) {
    /** Copies the lists. */
    public LightInfo {
        lines = List.copyOf(lines);
        levels = List.copyOf(levels);
        notes = List.copyOf(notes);
        channels = List.copyOf(channels);
    }

    /** With no passages and no channels. */
    public LightInfo(
            String device,
            String chip,
            String driver,
            String transport,
            List<String> lines,
            Current maximum,
            List<Current> levels,
            Optional<Current> typical,
            long pulses,
            long recoveries,
            List<String> notes) {
        this(
                device,
                chip,
                driver,
                transport,
                lines,
                maximum,
                levels,
                typical,
                pulses,
                recoveries,
                notes,
                Passages.NONE,
                List.of());
    }
}
