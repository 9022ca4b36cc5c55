package org.dimwire.gpio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;

/**
 * The lines that a device's settings name, and the providers that may drive them.
 *
 * @param wanted the providers to try, in order
 * @param pins a line for each of the chip's pins
 */
record GpioRoute(
        Providers providers,
        List<ProviderName> wanted,
        Sysfs sysfs,
        Transport.Device device,
        PulseWidth width,
        List<Line> pins,
        Optional<PwmChannel> pwm,
        List<String> warnings)
        implements Transport.Route {
    /** For a provider that the user has chosen, and that nothing stands in for. */
    static IOException cannotServe(ProviderName name, Throwable why) {
        return new IOException(
                "gpio.provider: " + name + " cannot serve, so mend this or choose auto: " + reason(why), why);
    }

    @Override
    public List<String> lines() {
        return Stream.concat(pins.stream(), pwm.stream()).map(Object::toString).toList();
    }

    @Override
    public List<String> notes() {
        return pwm.flatMap(PwmChannel::note).stream().toList();
    }

    @Override
    public Wires open(Consumer<String> lost) throws IOException {
        Priority priority = new Priority(providers.kernel());
        HeldLines held = new HeldLines();
        try {
            for (Line line : pins) {
                try (CharacterDevice chip =
                        new CharacterDevice(providers.kernel(), line.chip().device())) {
                    chip.requireFree(line);
                }
            }
            GpioWires wires = throughTheFirstThatWorks(held, priority);
            if (pwm.isPresent()) {
                held.add(PwmOutput.open(
                        sysfs, pwm.get(), device.chip().pwm().orElseThrow().frequency()));
            }
            return wires;
        } catch (IOException | RuntimeException | Error failure) {
            try (priority) {
                held.closeAfter(failure);
            }
            throw failure;
        }
    }

    private GpioWires throughTheFirstThatWorks(HeldLines held, Priority priority) throws IOException {
        List<String> passedOver = new ArrayList<>();
        for (ProviderName name : wanted) {
            try {
                return through(name, held, priority, passedOver);
            } catch (IOException | RuntimeException | LinkageError failure) {
                // A provider that does not read back would only hide a stuck pin. After cdev there is none.
                if (failure instanceof Line.Stuck || name == ProviderName.CDEV) {
                    throw failure;
                }
                if (wanted.size() == 1) {
                    throw cannotServe(name, failure);
                }
                held.closeAfter(failure);
                passedOver.add("Not through " + name + ": " + reason(failure) + ".");
            }
        }
        throw new IllegalStateException("no provider is wanted");
    }

    private GpioWires through(ProviderName name, HeldLines held, Priority priority, List<String> passedOver)
            throws IOException {
        Chip chip = width.applyTo(device.chip(), name);
        for (int pin = 0; pin < pins.size(); pin++) {
            Line line = pins.get(pin);
            held.add(providers.find(name, line.chip()).claim(line, holder(pin), pin != 0));
        }
        List<String> remarks =
                Stream.concat(Stream.of(name.serves()), passedOver.stream()).toList();
        GpioWires wires = new GpioWires(chip, held, priority, remarks);
        wires.rehearse();
        return wires;
    }

    /** As in {@code dimwire:backlight} and {@code dimwire:backlight:enm}. */
    private String holder(int pin) {
        return "dimwire:" + device.name()
                + device.chip().pins().get(pin).substring(Chip.ENABLE.length()).replace('.', ':');
    }

    private static String reason(Throwable failure) {
        return failure instanceof IOException ? String.valueOf(failure.getMessage()) : failure.toString();
    }
}
