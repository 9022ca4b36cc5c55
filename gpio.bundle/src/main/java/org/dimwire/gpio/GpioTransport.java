package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.TransportName;
import org.osgi.service.component.annotations.Component;

/**
 * Linux GPIO lines. Pi4J's gpiod provider serves on a Raspberry Pi when no chip is named, and our own everywhere else.
 * Neither Pi4J nor a native library is loaded until a device asks for a route.
 */
@Component
@TransportName("gpio")
public final class GpioTransport implements Transport {
    static final Path DEV = Path.of("/dev");

    private final Kernel kernel;
    private final Path dev;
    private final Sysfs sysfs;
    private final BooleanSupplier raspberryPi;

    /** On this machine's own devices. */
    public GpioTransport() {
        this(new Libc(), DEV, new Sysfs.Folder(Path.of("/sys/class/pwm")), () -> Gpiod.knowsThisBoard());
    }

    GpioTransport(Kernel kernel, Path dev, Sysfs sysfs, BooleanSupplier raspberryPi) {
        this.kernel = kernel;
        this.dev = dev;
        this.sysfs = sysfs;
        this.raspberryPi = raspberryPi;
    }

    @Override
    public Route route(Device device) throws IOException {
        // Every setting is read before the hardware, so that a wrong one is reported even where there is none.
        Settings settings = device.settings();
        Optional<String> named = settings.find("gpio.chip");
        List<Pin> pins =
                device.chip().pins().stream().map(key -> Pin.of(key, settings)).toList();
        Optional<PwmChannel> pwm = device.chip().pwm().map(input -> PwmChannel.of(settings));

        Board board = Board.read(kernel, dev, named);
        List<Line> lines = new ArrayList<>();
        for (Pin pin : pins) {
            Line line = pin.find(board);
            if (lines.contains(line)) {
                throw pin.wrong(
                        "is the same line as " + pins.get(lines.indexOf(line)).key() + "; each needs its own");
            }
            lines.add(line);
        }
        if (pwm.isPresent()) {
            pwm.get().requirePresent(sysfs);
        }
        boolean gpiod = named.isEmpty() && board.suitsGpiod() && raspberryPi.getAsBoolean();
        LineProvider provider = gpiod ? new Gpiod() : new Cdev(kernel);
        return new GpioRoute(kernel, sysfs, provider, device.name(), device.chip(), List.copyOf(lines), pwm);
    }
}
