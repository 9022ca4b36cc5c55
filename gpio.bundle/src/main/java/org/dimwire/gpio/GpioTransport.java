package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dimwire.api.SettingException;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.TransportName;
import org.dimwire.gpio.kernel.Kernel;
import org.dimwire.gpio.line.Board;
import org.dimwire.gpio.line.KeyedFailure;
import org.dimwire.gpio.line.Line;
import org.dimwire.gpio.line.PiHeader;
import org.dimwire.gpio.line.PinSetting;
import org.dimwire.gpio.provider.ProviderName;
import org.dimwire.gpio.pwm.PwmChannel;
import org.dimwire.gpio.pwm.PwmSetting;
import org.dimwire.gpio.selftest.MeasurableWires;
import org.dimwire.support.StateFolder;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The transport for Linux GPIO lines. It loads neither Pi4J nor a native library until a device asks for a route. */
@Component(service = {Transport.class, GpioTransport.class})
@TransportName("gpio")
public final class GpioTransport implements Transport {
    private final Hardware hardware;
    private final Kernel kernel;
    private final Path dev;

    /** Uses this machine's real devices. */
    @Activate
    public GpioTransport(BundleContext context) {
        this(Hardware.ofThisMachine(StateFolder.of(context)));
    }

    GpioTransport(Hardware hardware) {
        this.hardware = hardware;
        kernel = hardware.providers().kernel();
        dev = hardware.providers().dev();
    }

    /** Returns the open wires whose enable line has this name, such as {@code gpiochip0 line 17}. */
    Optional<MeasurableWires> wiresOn(String enableLine) {
        return Optional.ofNullable(hardware.open().get(enableLine));
    }

    @Override
    public Route route(Device device) throws IOException {
        // Read every setting first, so that a wrong setting is reported even on a machine with no GPIO.
        Settings settings = device.settings();
        Optional<String> named = settings.find("gpio.chip");
        List<ProviderName> wanted = ProviderName.of(settings);
        PulseWidth width = PulseWidth.of(settings, device.chip().timing());
        List<PinSetting> pins = device.chip().pins().stream()
                .map(key -> PinSetting.of(key, settings))
                .toList();
        Optional<PwmSetting> pwm = device.chip().pwm().map(input -> PwmSetting.of(settings));

        List<Line> lines = find(pins, readBoard(named));
        Optional<PwmChannel> channel =
                pwm.isPresent() ? Optional.of(pwm.get().find(hardware.pwm().sysfs())) : Optional.empty();
        kernel.retain();
        try {
            if (wanted.size() == 1) {
                require(wanted.get(0), lines.get(0));
            }
            List<String> warnings = PiHeader.warnings(kernel, dev, lines);
            return new GpioRoute(hardware, wanted, device, width, lines, channel, warnings);
        } finally {
            kernel.release();
        }
    }

    private Board readBoard(Optional<String> named) throws IOException {
        try {
            return Board.read(kernel, dev, named);
        } catch (IOException absent) {
            throw KeyedFailure.of(named.isPresent() ? "gpio.chip" : "transport", absent);
        } catch (IllegalArgumentException ambiguous) {
            String problem = String.valueOf(ambiguous.getMessage());
            throw new SettingException("gpio.chip", problem, problem);
        }
    }

    /** Checks the chosen provider before any line is touched, so that a lit light survives a wrong choice. */
    private void require(ProviderName name, Line line) throws IOException {
        try {
            hardware.providers().find(name, line.chip());
        } catch (IOException failure) {
            throw GpioRoute.cannotServe(name, failure);
        }
    }

    private static List<Line> find(List<PinSetting> pins, Board board) throws IOException {
        List<Line> lines = new ArrayList<>();
        for (PinSetting pin : pins) {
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
