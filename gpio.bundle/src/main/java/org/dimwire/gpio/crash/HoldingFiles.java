package org.dimwire.gpio.crash;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.gpio.crash.Holding.HeldLine;
import org.dimwire.gpio.crash.Holding.HeldPwm;
import org.dimwire.gpio.line.Line;
import org.dimwire.gpio.pwm.PwmChannel;
import org.dimwire.support.SpareFolder;

/**
 * The folder {@code gpio-held} in the data folder, which has one file for each device that holds lines. The folder
 * exists only while it has files. If the data folder cannot take a file, the file goes into its {@link SpareFolder}.
 *
 * <p>The files are not synced to the disk. They have to survive a killed process, but mean nothing after a reboot.
 */
public final class HoldingFiles {
    /** The file in which Linux gives an ID that is new at every boot. */
    private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

    private static final String FOLDER = "gpio-held";

    private final Path dataFolder;
    private final SpareFolder spare;
    private final Path bootId;

    public HoldingFiles(Path dataFolder, SpareFolder spare, Path bootId) {
        this.dataFolder = dataFolder;
        this.spare = spare;
        this.bootId = bootId;
    }

    /** Uses this machine's own memory for the spare folder, and the ID of its present boot. */
    public static HoldingFiles of(Path dataFolder) {
        return new HoldingFiles(dataFolder, SpareFolder.of(dataFolder), BOOT_ID);
    }

    /**
     * Records that a device is about to claim these lines, and returns the file to {@link #delete} after their release.
     *
     * @param lines the enable line first
     * @param period the period of the PWM channel in nanoseconds, if there is a channel
     */
    public synchronized Path write(List<Line> lines, Optional<PwmChannel> pwm, long period) throws IOException {
        Holding holding = new Holding(
                boot(),
                lines.stream()
                        .map(line -> new HeldLine(
                                line.chip().name(), line.offset(), line.chip().label()))
                        .toList(),
                pwm.map(channel -> new HeldPwm(channel, period)));
        String name = lines.get(0).chip().name() + "-" + lines.get(0).offset();
        try {
            return write(holding, dataFolder.resolve(FOLDER), name);
        } catch (IOException fullOrReadOnly) {
            return write(holding, spare.obtain().resolve(FOLDER), name);
        }
    }

    private static Path write(Holding holding, Path folder, String name) throws IOException {
        // The rename keeps a kill from destroying the file that an earlier crash may have left for the same line.
        Path draft = Files.createDirectories(folder).resolve("draft");
        try {
            Files.write(draft, holding.format().getBytes(StandardCharsets.UTF_8));
            return Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Deletes one device's file, and the folder too if that was its last file. */
    public synchronized void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
        Path folder = Objects.requireNonNull(file.getParent());
        if (list(folder).isEmpty()) {
            Files.deleteIfExists(folder);
        }
    }

    /** Returns the folders that may have files. */
    List<Path> folders() {
        return spare.withDataFolder().stream().map(root -> root.resolve(FOLDER)).toList();
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (NoSuchFileException nothingHeld) {
            return List.of();
        }
    }

    /** Reads one device's file. The result is empty if the file is damaged, or is from an earlier boot. */
    Optional<Holding> read(Path file) throws IOException {
        String boot = boot();
        return Holding.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                .filter(holding -> holding.boot().equals(boot));
    }

    private String boot() throws IOException {
        return Files.readString(bootId).strip();
    }
}
