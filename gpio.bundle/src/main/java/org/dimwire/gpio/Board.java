package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.support.Text;

/**
 * The GPIO chips of this machine at one moment.
 *
 * @param chips those that could be read, by number
 * @param failures why the others could not; a user is often allowed only some
 */
record Board(List<GpioChip> chips, List<IOException> failures) {
    /**
     * Reads every chip, or the one that is wanted. It finds at least one, or fails.
     *
     * @param wanted a path, a name, a number or a label
     */
    static Board read(Kernel kernel, Path dev, Optional<String> wanted) throws IOException {
        List<Path> devices = devices(dev);
        if (wanted.isEmpty()) {
            return read(kernel, devices);
        }
        String text = wanted.get();
        for (Path device : devices) {
            if (names(text, device)) {
                return read(kernel, List.of(device));
            }
        }
        Board all = read(kernel, devices);
        List<GpioChip> labelled = all.chips.stream()
                .filter(chip -> chip.label().equalsIgnoreCase(text))
                .toList();
        if (labelled.size() > 1) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " labels several GPIO chips; give " + either(labelled));
        }
        if (labelled.isEmpty()) {
            throw all.missing(
                    "there is no GPIO chip " + Text.quote(text) + "; plug it in, or give " + either(all.chips));
        }
        return new Board(labelled, List.of());
    }

    static String either(List<GpioChip> chips) {
        return Text.either(chips.stream().map(GpioChip::toString).toList());
    }

    Optional<GpioChip> piHeader() {
        return chips.stream().filter(GpioChip::isPiHeader).findFirst();
    }

    /** The chip that a bare offset can only mean. */
    Optional<GpioChip> defaultChip() {
        return chips.size() == 1 && failures.isEmpty() ? Optional.of(chips.get(0)) : piHeader();
    }

    /** What was not found may be on a chip that could not be read. */
    IOException missing(String message) {
        return new IOException(
                failures.isEmpty() ? message : message + "; " + failures.get(0).getMessage());
    }

    private static Board read(Kernel kernel, List<Path> devices) throws IOException {
        List<GpioChip> chips = new ArrayList<>();
        List<IOException> failures = new ArrayList<>();
        for (Path path : devices) {
            try (CharacterDevice device = new CharacterDevice(kernel, path)) {
                GpioChip chip = device.describe();
                // Raspberry Pi OS links gpiochip4 to gpiochip0, for programs that know the Pi 5's old number.
                if (chips.stream().noneMatch(known -> known.name().equals(chip.name()))) {
                    chips.add(chip);
                }
            } catch (IOException failure) {
                failures.add(failure);
            }
        }
        if (chips.isEmpty()) {
            throw failures.get(0);
        }
        return new Board(List.copyOf(chips), List.copyOf(failures));
    }

    /** No other file is ever opened: opening alone acts on some devices, such as a watchdog. */
    private static List<Path> devices(Path dev) throws IOException {
        List<Path> devices = List.of();
        if (Files.isDirectory(dev)) {
            try (Stream<Path> files = Files.list(dev)) {
                devices = files.filter(file -> file.getFileName().toString().matches("gpiochip\\d+"))
                        .sorted(Comparator.comparingInt(
                                        (Path file) -> file.toString().length())
                                .thenComparing(Comparator.naturalOrder()))
                        .toList();
            }
        }
        if (devices.isEmpty()) {
            throw new IOException("there is no GPIO device " + dev.resolve("gpiochip*")
                    + "; load the board's GPIO driver, pass the device into the container, or use transport = sim");
        }
        return devices;
    }

    private static boolean names(String text, Path device) throws IOException {
        String name = device.getFileName().toString();
        if (!text.startsWith("/")) {
            return name.equalsIgnoreCase(text) || name.equals("gpiochip" + text);
        }
        return text.indexOf('\0') < 0 && Files.exists(Path.of(text)) && Files.isSameFile(Path.of(text), device);
    }
}
