package org.dimwire.serial;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dimwire.api.SettingException;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.TransportName;
import org.dimwire.api.transport.Wires;
import org.dimwire.support.Pause;
import org.osgi.service.component.annotations.Component;

/** The transport for {@code transport = serial}. It drives a one-wire chip from the TX pin of a serial port. */
@Component
@TransportName("serial")
public final class SerialTransport implements Transport {
    private static final String BAUD = "serial.baud";

    @Override
    public Route route(Device device) throws IOException {
        Settings settings = device.settings();
        Chip chip = device.chip();
        if (chip.pins().size() > 1) {
            List<String> groupPins = chip.pins().subList(1, chip.pins().size());
            throw new SettingException(
                    "transport",
                    "a serial port has one wire; tie the chip's pins together and remove "
                            + String.join(" and ", groupPins) + ", or use gpio");
        }
        if (chip.pwm().isPresent()) {
            throw new SettingException(
                    "pwm", "a serial port has no PWM output; tie the PWM pin high and remove the key, or use gpio");
        }
        BaudRange bauds = BaudRange.forTiming(chip.timing());
        int baud = settings.has(BAUD) ? settings.parse(BAUD, "a baud rate", bauds::parse) : bauds.defaultRate();
        PortName port = settings.parse("port", "a serial port such as /dev/ttyUSB0", PortName::new);
        return new SerialRoute(port, port.resolve(), baud, chip);
    }

    private record SerialRoute(PortName port, String device, int baud, Chip chip) implements Route {
        @Override
        public List<String> lines() {
            return List.of(device + " TX");
        }

        @Override
        public List<String> notes() {
            boolean startsDark = chip.groups().get(0).steps().currents().get(0).isZero();
            return List.of("TX returns high when the port closes, which "
                    + (startsDark ? "leaves this chip enabled at 0 mA, not shut down." : "turns this chip fully on."));
        }

        @Override
        public Wires open(Consumer<String> lost) throws IOException {
            // Adapters may have been unplugged and renumbered since the route was found. The user's port name may then
            // lead to another device file, and the old device file may be a different adapter.
            if (!port.resolve().equals(device)) {
                throw new IOException(port.typed() + " no longer leads to " + device);
            }
            return SerialWires.claim(SystemUart.open(device, baud, lost), baud, chip.timing(), Pause::nanos);
        }
    }
}
