package org.dimwire.core;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.dimwire.api.Devices;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of a device, for Metatype. All are text, because {@link Blueprint} reads them as people type them. */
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
            .collect(Collectors.toUnmodifiableSet());

    @AttributeDefinition(description = "The light's name. Default: the configuration's name", required = false)
    String name();

    @AttributeDefinition(description = "A part number such as CAT3648, or an ordering code")
    String chip();

    @AttributeDefinition(description = "gpio, serial, sim, or another installed transport")
    String transport();

    @AttributeDefinition(description = "gpio: the line of EN/DIM, EN or ADIM, by offset or name", required = false)
    String pin();

    @AttributeDefinition(description = "CAT3616 on three wires: the line of ENM", required = false)
    String pin_enm();

    @AttributeDefinition(description = "CAT3616 on three wires: the line of ENS", required = false)
    String pin_ens();

    @AttributeDefinition(
            description = "gpio: the chip's path, name or label. Default: the Pi's header",
            required = false)
    String gpio_chip();

    @AttributeDefinition(description = "serial: the UART, such as /dev/ttyUSB0", required = false)
    String port();

    @AttributeDefinition(description = "serial: the baud rate. Default: one that suits the chip", required = false)
    String serial_baud();

    @AttributeDefinition(description = "sim: ideal (default), or real to let the host's stalls in", required = false)
    String sim_clock();

    @AttributeDefinition(
            description = "sim: find the chip lit, after so many pulses, when its wires open",
            required = false)
    String sim_preset();

    @AttributeDefinition(description = "CAT3643 and CAT3648: the RSET resistor, such as 3.74k", required = false)
    String rset();

    @AttributeDefinition(description = "CAT3616: true if a 33rd pulse wraps to 31 mA. Default: false", required = false)
    String wrap();

    @AttributeDefinition(description = "CAT3649: the output on its PWM pin, such as pwmchip0/1", required = false)
    String pwm();

    @AttributeDefinition(description = "CAT3649: 100Hz to 200kHz. Default: 1kHz", required = false)
    String pwm_frequency();

    @AttributeDefinition(
            description = "The limit, and what 100 % means, such as 15mA. Default: full scale",
            required = false)
    String max_current();

    @AttributeDefinition(description = "How many channels have an LED. Default: all", required = false)
    String leds();

    @AttributeDefinition(description = "What a percentage means: linear (default) or perceptual", required = false)
    String curve();

    @AttributeDefinition(description = "off (default), restore, or a brightness such as 50 or 12mA", required = false)
    String startup();
}
