package org.dimwire.core.config;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.dimwire.api.Devices;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The keys of a device, for Metatype. All are text, because {@link DeviceConfig} reads them as people type them. */
@ObjectClassDefinition(
        id = Devices.PID,
        factoryPid = Devices.PID,
        name = "Dimwire device",
        description = "One LED driver chip and the wires to it")
interface DeviceKeys {
    /** The same keys, for spotting misspelt ones. */
    Set<String> ALL = Arrays.stream(DeviceKeys.class.getDeclaredMethods())
            .filter(key -> !key.isSynthetic())
            .map(key -> key.getName().replace('_', '.'))
            .filter(key -> !Keys.isOfHost(key))
            .collect(Collectors.toUnmodifiableSet());

    @AttributeDefinition(
            name = "Name",
            description = "The light's name. Default: the configuration's name",
            required = false)
    String name();

    @AttributeDefinition(
            name = "Chip",
            description = "CAT3614, CAT3616, CAT3643, CAT3648, CAT3649 or another installed chip, or its ordering code")
    String chip();

    @AttributeDefinition(name = "Transport", description = "gpio, serial, sim, or another installed transport")
    String transport();

    @AttributeDefinition(
            name = "Current limit",
            description = "The limit, and what 100 % means, such as 15mA. Default: full scale",
            required = false)
    String max_current();

    @AttributeDefinition(
            name = "Dimming curve",
            description = "What a percentage is a share of",
            required = false,
            options = {
                @Option(label = "Default (linear)", value = ""),
                @Option(label = "Linear: the current", value = "linear"),
                @Option(label = "Perceptual: CIE lightness", value = "perceptual")
            })
    String curve();

    @AttributeDefinition(
            name = "Brightness at start",
            description = "off (default), restore, or a brightness such as 50 or 12mA",
            required = false)
    String startup();

    @AttributeDefinition(
            name = "LEDs fitted",
            description = "How many channels have an LED. Default: all",
            required = false)
    String leds();

    @AttributeDefinition(name = "RSET resistor", description = "CAT3643 and CAT3648: such as 3.74k", required = false)
    String rset();

    @AttributeDefinition(
            name = "Counter wraps",
            description = "CAT3616: whether a 33rd pulse wraps to 31 mA",
            required = false,
            options = {
                @Option(label = "Default (no)", value = ""),
                @Option(label = "No", value = "false"),
                @Option(label = "Yes", value = "true")
            })
    String wrap();

    @AttributeDefinition(
            name = "Enable pin",
            description = "gpio: the line of EN/DIM, EN or ADIM, by offset or name",
            required = false)
    String pin();

    @AttributeDefinition(name = "ENM pin", description = "CAT3616 on three wires: the line of ENM", required = false)
    String pin_enm();

    @AttributeDefinition(name = "ENS pin", description = "CAT3616 on three wires: the line of ENS", required = false)
    String pin_ens();

    @AttributeDefinition(
            name = "PWM output",
            description = "CAT3649: the output on its PWM pin, such as pwmchip0/1",
            required = false)
    String pwm();

    @AttributeDefinition(
            name = "PWM frequency",
            description = "CAT3649: 100Hz to 200kHz. Default: 1kHz",
            required = false)
    String pwm_frequency();

    @AttributeDefinition(
            name = "GPIO chip",
            description = "gpio: the chip's path, name or label. Default: the Pi's header",
            required = false)
    String gpio_chip();

    @AttributeDefinition(
            name = "GPIO provider",
            description = "gpio: how the lines are written",
            required = false,
            options = {
                @Option(label = "Default (auto)", value = ""),
                @Option(label = "Auto: the fastest that works", value = "auto"),
                @Option(label = "Mapped registers", value = "registers"),
                @Option(label = "libgpiod", value = "gpiod"),
                @Option(label = "Character device", value = "cdev")
            })
    String gpio_provider();

    @AttributeDefinition(
            name = "Pulse length",
            description = "gpio: longer pulses for long leads, such as 2us",
            required = false)
    String gpio_pulse();

    @AttributeDefinition(name = "Serial port", description = "serial: the UART, such as /dev/ttyUSB0", required = false)
    String port();

    @AttributeDefinition(
            name = "Baud rate",
            description = "serial: by default, one that suits the chip",
            required = false)
    String serial_baud();

    @AttributeDefinition(
            name = "Simulated clock",
            description = "sim: whether the host's stalls reach the chip",
            required = false,
            options = {
                @Option(label = "Default (ideal)", value = ""),
                @Option(label = "Ideal", value = "ideal"),
                @Option(label = "Real", value = "real")
            })
    String sim_clock();

    @AttributeDefinition(
            name = "Simulated preset",
            description = "sim: find the chip lit, after so many pulses, when its wires open",
            required = false)
    String sim_preset();

    @AttributeDefinition(
            name = "Name hint",
            description = "How the Web Console lists this device",
            required = false,
            defaultValue = "{name} {chip} on {transport} {pin}{port}")
    String webconsole_configurationFactory_nameHint();
}
