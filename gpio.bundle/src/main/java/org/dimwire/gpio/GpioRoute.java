package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dimwire.api.SettingException;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.gpio.kernel.Kernel;
import org.dimwire.gpio.kernel.Priority;
import org.dimwire.gpio.line.CharacterDevice;
import org.dimwire.gpio.line.Claim;
import org.dimwire.gpio.line.KeyedFailure;
import org.dimwire.gpio.line.Line;
import org.dimwire.gpio.provider.ProviderName;
import org.dimwire.gpio.pwm.PwmChannel;
import org.dimwire.gpio.pwm.PwmOutput;

/**
 * The lines that a device's settings name, and the providers that may drive them.
 *
 * @param wanted the providers to try, in order
 * @param pins a line for each of the chip's pins
 */
record GpioRoute(
        Hardware hardware,
        List<ProviderName> wanted,
        Transport.Device device,
        PulseWidth width,
        List<Line> pins,
        Optional<PwmChannel> pwm,
        List<String> warnings)
        implements Transport.Route {
    /** Makes the error for a provider that the user chose by name. No other provider is tried in its place. */
    static IOException cannotServe(ProviderName name, Throwable why) {
        SettingException cause = new SettingException(
                "gpio.provider", name + " cannot serve, so mend this or choose auto: " + reason(why));
        cause.initCause(why);
        return new IOException(cause.getMessage(), cause);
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
        Kernel kernel = hardware.providers().kernel();
        for (Line line : pins) {
            try (CharacterDevice chip = new CharacterDevice(kernel, line.chip().device())) {
                chip.requireFree(line);
            } catch (IOException inUse) {
                throw KeyedFailure.of(device.chip().pins().get(pins.indexOf(line)), inUse);
            }
        }
        Priority priority = new Priority(kernel);
        HeldLines held = new HeldLines();
        List<String> remarks = new ArrayList<>();
        Optional<Path> holding = recordHolding(remarks);
        try {
            GpioWires wires = throughTheFirstThatWorks(held, priority, remarks);
            if (pwm.isPresent()) {
                held.add(openPwm(pwm.get()));
            }
            String enableLine = pins.get(0).toString();
            hardware.open().put(enableLine, wires);
            wires.afterClose(() -> {
                hardware.open().remove(enableLine, wires);
                holding.ifPresent(this::deleteHolding);
            });
            return wires;
        } catch (IOException | RuntimeException | Error failure) {
            try (priority) {
                held.closeAfter(failure);
            }
            holding.ifPresent(this::deleteHolding);
            throw failure;
        }
    }

    private PwmOutput openPwm(PwmChannel channel) throws IOException {
        try {
            return PwmOutput.open(hardware.pwm(), channel, pwmPeriod());
        } catch (IOException failure) {
            throw KeyedFailure.of("pwm", failure);
        }
    }

    /** Records the lines for {@link Darken}. A full disk must not keep a light dark, so a failure is only a remark. */
    private Optional<Path> recordHolding(List<String> remarks) {
        try {
            return Optional.of(hardware.holdings().write(pins, pwm, pwmPeriod()));
        } catch (IOException failure) {
            remarks.add("This light would stay on after a crash, because its lines could not be recorded (" + failure
                    + "); make the data folder writable, and restart Dimwire.");
            return Optional.empty();
        }
    }

    private void deleteHolding(Path file) {
        try {
            hardware.holdings().delete(file);
        } catch (IOException kept) {
            // The lines are already low and released. A leftover file only makes Darken drive them low once more.
        }
    }

    private long pwmPeriod() {
        return device.chip()
                .pwm()
                .map(input -> input.frequency().period().toNanos())
                .orElse(0L);
    }

    private GpioWires throughTheFirstThatWorks(HeldLines held, Priority priority, List<String> remarks)
            throws IOException {
        for (ProviderName name : wanted) {
            try {
                return through(new PinAccess(pins, name, List.copyOf(remarks)), held, priority);
            } catch (IOException | RuntimeException | LinkageError failure) {
                // Do not fall back for a stuck pin: a provider that does not read the pin back would only hide the
                // fault. After cdev there is no provider left to try.
                if (failure instanceof Line.Stuck || name == ProviderName.CDEV) {
                    throw failure;
                }
                if (wanted.size() == 1) {
                    throw cannotServe(name, failure);
                }
                held.closeAfter(failure);
                remarks.add("Not through " + name + ": " + reason(failure) + ".");
            }
        }
        throw new IllegalStateException("no provider is wanted");
    }

    private GpioWires through(PinAccess access, HeldLines held, Priority priority) throws IOException {
        for (int pin = 0; pin < pins.size(); pin++) {
            Line line = pins.get(pin);
            held.add(hardware.providers().find(access.provider(), line.chip()).claim(line, holder(pin), pin != 0));
        }
        GpioWires wires = new GpioWires(device.chip(), width, access, held, priority);
        wires.rehearse();
        return wires;
    }

    /** Returns the name to hold a line under, such as {@code dimwire:backlight} or {@code dimwire:backlight:enm}. */
    private String holder(int pin) {
        return Claim.HOLDER_PREFIX
                + device.name()
                + device.chip().pins().get(pin).substring(Chip.ENABLE.length()).replace('.', ':');
    }

    private static String reason(Throwable failure) {
        return failure instanceof IOException ? String.valueOf(failure.getMessage()) : failure.toString();
    }
}
