package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.dimwire.gpio.Kernel.Host;

/**
 * Tells which providers can serve a chip on this machine, without driving a line or loading Pi4J's native code.
 *
 * @param gpiod asked only where that code can run
 */
record Providers(Kernel kernel, Path dev, LineProvider.Source gpiod) {
    /** Fails with the reason if this one cannot. */
    LineProvider find(ProviderName name, GpioChip chip) throws IOException {
        return switch (name) {
            case REGISTERS -> registers(chip);
            case GPIOD -> gpiod(chip);
            case CDEV -> new Cdev(kernel);
        };
    }

    private LineProvider registers(GpioChip chip) throws IOException {
        Registers.map(kernel, dev, chip).close();
        if (board().chips().stream().filter(GpioChip::hasBcmRegisters).count() != 1) {
            throw new IOException("several GPIO chips are labelled as the header");
        }
        return new MappedLines(kernel, dev);
    }

    private LineProvider gpiod(GpioChip chip) throws IOException {
        if (!chip.isPiHeader()) {
            throw new IOException(chip + " is not the header of a Raspberry Pi");
        }
        // Pi4J knows the ARMv6 of the Pi 1 and Zero, and would load code there that kills the process.
        Host host = kernel.host();
        if (!host.machine().matches("armv[78].*|aarch64")) {
            throw new IOException("Pi4J's native code needs ARMv7 or later, and this is " + host.machine());
        }
        if (Host.isOlder(host.libc(), 2, 33)) {
            throw new IOException("Pi4J's native code needs glibc 2.33 or later, and this is "
                    + (host.libc().isEmpty() ? "another C library" : host.libc()));
        }
        // It opens every chip, and takes the first whose label has this word.
        Board board = board();
        if (!board.failures().isEmpty()) {
            throw board.missing("Pi4J opens every GPIO chip");
        }
        if (board.chips().stream()
                        .filter(other -> other.label().contains("pinctrl"))
                        .count()
                != 1) {
            throw new IOException("Pi4J could take another chip with pinctrl in its label for the header");
        }
        try (CharacterDevice device = new CharacterDevice(kernel, chip.device())) {
            if (!device.speaksVersion1()) {
                throw new IOException("Pi4J needs version 1 of the GPIO character device, which this kernel lacks");
            }
        }
        return gpiod.get();
    }

    private Board board() throws IOException {
        return Board.read(kernel, dev, Optional.empty());
    }
}
