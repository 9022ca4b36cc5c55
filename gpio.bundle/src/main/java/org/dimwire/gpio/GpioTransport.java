package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.TransportName;
import org.osgi.service.component.annotations.Component;

/** Linux GPIO lines. Neither Pi4J nor a native library is loaded until a device asks for a route. */
@Component
@TransportName("gpio")
public final class GpioTransport implements Transport {
    static final Path DEV = Path.of("/dev");
    static final Sysfs PWM = new Sysfs.Folder(Path.of("/sys/class/pwm"));

    private final Kernel kernel;
    private final Path dev;
    private final Sysfs sysfs;
    private final Providers providers;

    /** On this machine's own devices. */
    public GpioTransport() {
        this(new Libc(), DEV, PWM, () -> Gpiod.onThisBoard());
    }

    GpioTransport(Kernel kernel, Path dev, Sysfs sysfs, LineProvider.Source gpiod) {
        this.kernel = kernel;
        this.dev = dev;
        this.sysfs = sysfs;
        providers = new Providers(kernel, dev, gpiod);
    }

    @Override
    public Route route(Device device) throws IOException {
        // Every setting is read before the hardware, so that a wrong one is reported even where there is none.
        Settings settings = device.settings();
        Optional<String> named = settings.find("gpio.chip");
        List<ProviderName> wanted = ProviderName.of(settings);
        PulseWidth width = PulseWidth.of(settings, device.chip().timing());
        List<Pin> pins =
                device.chip().pins().stream().map(key -> Pin.of(key, settings)).toList();
        Optional<PwmName> pwm = device.chip().pwm().map(input -> PwmName.of(settings));

        List<Line> lines = find(pins, Board.read(kernel, dev, named));
        Optional<PwmChannel> channel = pwm.isPresent() ? Optional.of(pwm.get().find(sysfs)) : Optional.empty();
        kernel.retain();
        try {
            if (wanted.size() == 1) {
                require(wanted.get(0), lines.get(0));
            }
            List<String> warnings = PiHeader.warnings(kernel, dev, lines);
            return new GpioRoute(providers, wanted, sysfs, device, width, lines, channel, warnings);
        } finally {
            kernel.release();
        }
    }

    /** Refused here, a wrong choice does not cost a lit light its lines. */
    private void require(ProviderName name, Line line) throws IOException {
        try {
            providers.find(name, line.chip());
        } catch (IOException failure) {
            throw GpioRoute.cannotServe(name, failure);
        }
    }

    private static List<Line> find(List<Pin> pins, Board board) throws IOException {
        List<Line> lines = new ArrayList<>();
        for (Pin pin : pins) {
            Line line = pin.find(board);
            if (lines.contains(line)) {
                throw pin.wrong(
                        "is the same line as " + pins.get(lines.indexOf(line)).key() + "; each needs its own");
            }
            lines.add(line);
        }
        return List.copyOf(lines);
    }
}
