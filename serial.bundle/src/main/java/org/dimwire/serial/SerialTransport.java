package org.dimwire.serial;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.TransportName;
import org.dimwire.api.transport.Wires;
import org.dimwire.support.Pause;
import org.osgi.service.component.annotations.Component;

/** Drives a single-wire chip from the TX pin of a serial port. */
@Component
@TransportName("serial")
public final class SerialTransport implements Transport {
    private static final String BAUD = "serial.baud";

    @Override
    public Route route(Device device) throws IOException {
        Settings settings = device.settings();
        Chip chip = device.chip();
        if (chip.pins().size() > 1) {
            List<String> further = chip.pins().subList(1, chip.pins().size());
            throw new IllegalArgumentException("transport: a serial port has one wire; tie the chip's pins together"
                    + " and remove " + String.join(" and ", further) + ", or use gpio");
        }
        if (chip.pwm().isPresent()) {
            throw new IllegalArgumentException(
                    "pwm: a serial port has no PWM output; tie the PWM pin high and remove the key, or use gpio");
        }
        Bauds bauds = Bauds.within(chip.timing());
        int baud = settings.has(BAUD) ? settings.parse(BAUD, "a baud rate", bauds::parse) : bauds.usual();
        PortName port = settings.parse("port", "a serial port such as /dev/ttyUSB0", PortName::new);
        return new SerialRoute(port, port.locate(), baud, chip);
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
            // After a replug the name may stand for another device, and the old one for somebody else's adapter.
            if (!port.locate().equals(device)) {
                throw new IOException(port.typed() + " no longer leads to " + device);
            }
            return SerialWires.claim(SystemUart.open(device, baud, lost), baud, chip.timing(), Pause::nanos);
        }
    }
}
