package org.dimwire.api.transport;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to reach chips: GPIO lines, a UART, a simulator. Register it as a service with {@link TransportName}. Of two
 * transports with one name the higher service ranking serves, then the higher bundle version.
 *
 * <p>Every {@link Wires} that a transport has opened is closed while its service is being unregistered.
 */
@ConsumerType
public interface Transport {
    /** The service property that holds the name that users give as {@code transport}. */
    String TRANSPORT_NAME = "transport.name";

    /**
     * Finds the lines that a device's settings name, without claiming or driving any. Called from any thread.
     *
     * <p>Ask for every setting here and not in {@link Route#open}: a key that this method asks for becomes a valid key
     * of the device, and a change in its value opens the wires anew. Start such keys with the transport's name and a
     * dot, so that they may stay in the file when another transport is chosen.
     *
     * @throws IllegalArgumentException if a setting is wrong, or this transport cannot drive such a chip
     * @throws IOException if the hardware is missing or out of reach, with the remedy in its message; it is tried again
     */
    Route route(Device device) throws IOException;

    /**
     * What is to be reached.
     *
     * @param name the device's name
     * @param chipName its part number, such as {@code CAT3648}
     * @param chip its driver's description
     * @param settings all of its settings
     */
    record Device(String name, String chipName, Chip chip, Settings settings) {}

    /** Lines that have been found and not yet claimed. */
    @ConsumerType
    interface Route {
        /**
         * A name for each line, such as {@code gpiochip0 line 17}. Users read it, and it is the same however the
         * settings spell the line, as it is how two devices on one line are noticed.
         */
        List<String> lines();

        /** Limits of this route that its user should know, as sentences. */
        default List<String> notes() {
            return List.of();
        }

        /**
         * What its user should put right, as sentences. They are logged once the lines are open, and shown with the
         * notes.
         *
         * @since 1.1
         */
        default List<String> warnings() {
            return List.of();
        }

        /**
         * Claims the lines. The enable pin is driven low first; the pins of groups and the PWM input are then driven
         * high. If it fails, no line stays claimed.
         *
         * @param lost to be called, from any thread, with the cause if the lines go away between operations, as when an
         *     adapter is unplugged; it returns at once, and the wires are then closed and opened anew
         * @throws IOException if a line is in use or out of reach, with the remedy in its message; it is tried again
         */
        Wires open(Consumer<String> lost) throws IOException;
    }
}
