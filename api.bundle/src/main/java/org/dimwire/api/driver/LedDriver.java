package org.dimwire.api.driver;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Describes one kind of chip. Register it as a service with {@link ChipName}. Of two drivers for a chip the higher
 * service ranking serves, then the higher bundle version; one that throws is passed over.
 *
 * <p>A driver does no I/O and holds no state. That is why it can be replaced while its lights are on: as long as the
 * new driver's description counts as the old one does, nothing happens on the wire. Ratings, typical figures and the
 * earliest shutdown may differ.
 */
@ConsumerType
public interface LedDriver {
    /** The service property that holds the chip's part number, such as {@code CAT3648}. */
    String CHIP_NAME = "chip.name";

    /**
     * The chip as these settings wire it. Called from any thread, any number of times; equal settings must give equal
     * results. Every key that this method asks for becomes a valid key of the device.
     *
     * @throws IllegalArgumentException if a setting is wrong, with a message that names the key and what is allowed
     */
    Chip describe(Settings settings);
}
