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
 * The lines that a device's settings name, and the provider that will drive them.
 *
 * @param pins a line for each of the chip's pins
 */
record GpioRoute(
        Kernel kernel,
        Sysfs sysfs,
        LineProvider provider,
        String device,
        Chip chip,
        List<Line> pins,
        Optional<PwmChannel> pwm)
        implements Transport.Route {
    @Override
    public List<String> lines() {
        return Stream.concat(pins.stream(), pwm.stream()).map(Object::toString).toList();
    }

    @Override
    public List<String> notes() {
        return List.of(provider.note());
    }

    @Override
    public Wires open(Consumer<String> lost) throws IOException {
        for (Line line : pins) {
            try (CharacterDevice chipDevice =
                    new CharacterDevice(kernel, line.chip().device())) {
                chipDevice.requireFree(line);
            }
        }
        List<Claim> claims = new ArrayList<>();
        PwmOutput pwmOutput = null;
        try {
            for (int pin = 0; pin < pins.size(); pin++) {
                claims.add(provider.claim(pins.get(pin), holder(pin), pin != 0));
            }
            if (pwm.isPresent()) {
                pwmOutput = PwmOutput.open(
                        sysfs, pwm.get(), chip.pwm().orElseThrow().frequency());
            }
            GpioWires wires = new GpioWires(chip, claims, pwmOutput);
            wires.rehearse();
            return wires;
        } catch (IOException | RuntimeException failure) {
            try {
                new GpioWires(chip, claims, pwmOutput).close();
            } catch (IOException also) {
                failure.addSuppressed(also);
            }
            throw failure;
        }
    }

    /** As in {@code dimwire:backlight} and {@code dimwire:backlight:enm}. */
    private String holder(int pin) {
        return "dimwire:" + device
                + chip.pins().get(pin).substring(Chip.ENABLE.length()).replace('.', ':');
    }
}
