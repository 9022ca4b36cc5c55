package org.dimwire.core.config;

import org.dimwire.api.Devices;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/**
 * Describes the keys of a device to Metatype, from which a host's console builds its form. Every key is text, so that
 * a value can carry a unit, as in {@code 15mA}.
 *
 * <p>No option may have an empty value, because Kura's console cannot draw a form that has one. A form stores the
 * default of every key, so a key that only some chips use must have neither options nor a default.
 *
 * <p>This is the only list of the keys. {@link KnownKeys} reads it for the rest of core and for the web page.
 */
@ObjectClassDefinition(
        id = Devices.PID,
        factoryPid = Devices.PID,
        name = "Dimwire device",
        description = "One LED driver chip and the wires to it")
interface DeviceKeys {
    @AttributeDefinition(
            name = "Name",
            description = "The light's name, such as hall. In a file it defaults to the configuration's name.",
            required = false)
    String name();

    @AttributeDefinition(
            name = "Chip",
            description =
                    "CAT3614, CAT3616, CAT3643, CAT3648, CAT3649 or another installed chip, or its ordering" + " code.")
    String chip();

    @AttributeDefinition(
            name = "Transport",
            description = "How the chip is reached: gpio for a pin, serial for a UART, sim for a simulated chip,"
                    + " or another installed transport.")
    String transport();

    @AttributeDefinition(
            name = "Current limit",
            description = "The current per LED at 100 %, such as 15mA. Default: the most that the chip gives.",
            required = false)
    String max_current();

    @AttributeDefinition(
            name = "Dimming curve",
            description = "How a percentage is turned into a current.",
            required = false,
            defaultValue = "linear",
            options = {
                @Option(label = "Linear: 50 % is half the current", value = "linear"),
                @Option(label = "Perceptual: 50 % looks half as bright", value = "perceptual")
            })
    String curve();

    @AttributeDefinition(
            name = "Brightness at start",
            description = "off (default), restore, or a brightness such as 50 or 12mA.",
            required = false)
    String startup();

    @AttributeDefinition(
            name = "LEDs fitted",
            description = "How many channels have an LED. Default: all.",
            required = false)
    String leds();

    @UsedBy(chips = {"CAT3643", "CAT3648"})
    @AttributeDefinition(
            name = "RSET resistor",
            description = "The resistor on the RSET pin of a CAT3643 or CAT3648, which sets the highest current,"
                    + " such as 3.74k.",
            required = false)
    String rset();

    @UsedBy(chips = "CAT3616")
    @AttributeDefinition(
            name = "Counter wraps",
            description = "true if you have seen a 33rd pulse bring your CAT3616 back to 31 mA. Default: false.",
            required = false)
    String wrap();

    @UsedBy(transports = "gpio")
    @AttributeDefinition(
            name = "Enable pin",
            description = "The GPIO line that is wired to EN/DIM, EN or ADIM, by offset or name, such as 17.",
            required = false)
    String pin();

    @UsedBy(
            chips = "CAT3616",
            transports = {"gpio", "sim"})
    @AttributeDefinition(
            name = "ENM pin",
            description = "The line that dims the four main LEDs of a CAT3616. Give both ENM and ENS for two"
                    + " groups that dim separately, or neither for one group. A simulated chip takes any name.",
            required = false)
    String pin_enm();

    @UsedBy(
            chips = "CAT3616",
            transports = {"gpio", "sim"})
    @AttributeDefinition(
            name = "ENS pin",
            description = "The line that dims the second group, the two sub LEDs of a CAT3616.",
            required = false)
    String pin_ens();

    @UsedBy(
            chips = "CAT3649",
            transports = {"gpio", "sim"})
    @AttributeDefinition(
            name = "PWM output",
            description = "The output that is wired to a CAT3649's PWM pin, for finer dimming, such as pwmchip0/1.",
            required = false)
    String pwm();

    @UsedBy(
            chips = "CAT3649",
            transports = {"gpio", "sim"})
    @AttributeDefinition(
            name = "PWM frequency",
            description = "100Hz to 200kHz, if there is a PWM output. Default: 1kHz.",
            required = false)
    String pwm_frequency();

    @UsedBy(transports = "gpio")
    @AttributeDefinition(
            name = "GPIO chip",
            description = "The GPIO chip that has the lines, such as gpiochip1 or its label. Default: the Pi's"
                    + " header, or the only chip.",
            required = false)
    String gpio_chip();

    @UsedBy(transports = "gpio")
    @AttributeDefinition(
            name = "GPIO provider",
            description = "How the GPIO lines are written.",
            required = false,
            defaultValue = "auto",
            options = {
                @Option(label = "Auto: the fastest that works", value = "auto"),
                @Option(label = "Mapped registers", value = "registers"),
                @Option(label = "libgpiod", value = "gpiod"),
                @Option(label = "Character device", value = "cdev")
            })
    String gpio_provider();

    @UsedBy(transports = "gpio")
    @AttributeDefinition(
            name = "Pulse length",
            description = "Longer pulses on a GPIO line with long leads, such as 2us.",
            required = false)
    String gpio_pulse();

    @UsedBy(transports = "serial")
    @AttributeDefinition(name = "Serial port", description = "The UART, such as /dev/ttyUSB0.", required = false)
    String port();

    @UsedBy(transports = "serial")
    @AttributeDefinition(
            name = "Baud rate",
            description = "Bits per second on the serial port. Default: a rate that suits the chip.",
            required = false)
    String serial_baud();

    @UsedBy(transports = "sim")
    @AttributeDefinition(
            name = "Simulated clock",
            description = "With the real clock, a pause of this computer stretches a simulated pulse.",
            required = false,
            defaultValue = "ideal",
            options = {@Option(label = "Ideal", value = "ideal"), @Option(label = "Real", value = "real")})
    String sim_clock();

    @UsedBy(transports = "sim")
    @AttributeDefinition(
            name = "Simulated preset",
            description = "Start with the chip already lit, as if it had counted this many pulses.",
            required = false)
    String sim_preset();

    @AttributeDefinition(
            name = "Name hint",
            description = "How the Web Console lists this device",
            required = false,
            defaultValue = "{name} {chip} on {transport} {pin}{port}")
    String webconsole_configurationFactory_nameHint();
}
