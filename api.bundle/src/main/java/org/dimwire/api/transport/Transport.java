package org.dimwire.api.transport;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to reach a chip's pins, such as GPIO lines, a serial port or a simulator. Register a transport as a service,
 * and name it with {@link TransportName}. If several transports have the same name, Dimwire uses the transport with the
 * highest service ranking, and among equal rankings the transport with the highest bundle version.
 *
 * <p>A device is connected in two steps. {@link #route} finds its lines without touching them, and {@link Route#open}
 * claims them. While a transport's service is being unregistered, Dimwire closes all {@link Wires} that the transport
 * has opened.
 */
@ConsumerType
public interface Transport {
    /** The service property that holds the transport's name, which users give in the {@code transport} setting. */
    String TRANSPORT_NAME = "transport.name";

    /**
     * Finds the lines that a device's settings name, without claiming or driving any of them. This method may be called
     * from any thread.
     *
     * <p>Read every setting here and not in {@link Route#open}. Each key that this method asks for becomes a valid key
     * of the device, and when its value changes Dimwire closes the wires and opens them again. Start your own keys with
     * the transport's name and a dot, as in {@code serial.baud}. Users can then leave those keys in the file when they
     * choose another transport.
     *
     * <p>If one key is at fault, throw a {@link org.dimwire.api.SettingException}. If a key names the hardware that
     * is missing, make such an exception the cause of the {@code IOException}, here or in {@link Route#open}.
     *
     * @throws IllegalArgumentException if a setting is wrong, or this transport cannot drive such a chip
     * @throws IOException if the hardware is missing or cannot be accessed; put the remedy in the message, and Dimwire
     *     will try again later
     */
    Route route(Device device) throws IOException;

    /**
     * The device that a transport is asked to reach.
     *
     * @param name the device's name
     * @param chipName the chip's part number, such as {@code CAT3648}
     * @param chip the description that the chip's driver gave
     * @param settings all of the device's settings
     */
    record Device(String name, String chipName, Chip chip, Settings settings) {}

    /** The lines of one device, which the transport has found but not yet claimed. */
    @ConsumerType
    interface Route {
        /**
         * Returns a name for each line, such as {@code gpiochip0 line 17}. The names are shown to users. Dimwire also
         * compares them to notice two devices on one line, so a line must get the same name however the settings spell
         * it.
         *
         * <p>A transport that reads the keys of {@link Chip#pins} lists their lines in that order, and then the line of
         * the key {@code pwm}. Dimwire can then say which key names a line that is taken.
         */
        List<String> lines();

        /** Returns the limitations of this route that a user should know about, each as a sentence. */
        default List<String> notes() {
            return List.of();
        }

        /**
         * Returns the problems that a user should put right, each as a sentence. Dimwire logs them once the lines are
         * open, and shows them together with the {@link #notes}.
         *
         * @since 1.1
         */
        default List<String> warnings() {
            return List.of();
        }

        /**
         * Claims the lines. This method drives the enable pin low first, and then drives the pins of the groups and the
         * PWM input high. If it fails, it must leave no line claimed.
         *
         * @param lost a callback for the transport to call, with the cause, if the lines disappear between operations,
         *     as when an adapter is unplugged. It may be called from any thread and returns at once. Dimwire then
         *     closes the wires and opens them again.
         * @throws IOException if a line is in use or cannot be accessed; put the remedy in the message, and Dimwire
         *     will try again later
         */
        Wires open(Consumer<String> lost) throws IOException;
    }
}
