package org.dimwire.api.driver;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Describes one kind of chip. Register a driver as a service, and name its chip with {@link ChipName}. If a chip has
 * several drivers, Dimwire uses the driver with the highest service ranking, and among equal rankings the driver with
 * the highest bundle version. A driver that throws is skipped.
 *
 * <p>A driver does no I/O and holds no state, so it can be replaced while its lights are on. Nothing is sent to the
 * chip as long as the new driver describes the same way of counting pulses as the old driver did. The two descriptions
 * may differ in {@link Chip#ratings()}, {@link Steps#typical()} and {@link Timing#earliestShutdown()}.
 */
@ConsumerType
public interface LedDriver {
    /** The service property that holds the chip's part number, such as {@code CAT3648}. */
    String CHIP_NAME = "chip.name";

    /**
     * Describes the chip as it is wired according to one device's settings. This method may be called from any thread
     * and any number of times, and must return equal results for equal settings. Every key that it asks the settings
     * for becomes a valid key of the device.
     *
     * @throws IllegalArgumentException if a setting is wrong, with a message that names the key and what is allowed.
     *     Throw a {@link org.dimwire.api.SettingException}, as the settings themselves do, so that a form can mark the key
     */
    Chip describe(Settings settings);
}
