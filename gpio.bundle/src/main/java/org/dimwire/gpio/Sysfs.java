package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Kernel attributes, named by their path under {@code /sys/class/pwm}. */
interface Sysfs {
    boolean exists(String name);

    String read(String name) throws IOException;

    void write(String name, String value) throws IOException;

    /** The files under a folder. */
    record Folder(Path root) implements Sysfs {
        @Override
        public boolean exists(String name) {
            return Files.exists(root.resolve(name));
        }

        @Override
        public String read(String name) throws IOException {
            return Files.readString(root.resolve(name)).strip();
        }

        @Override
        public void write(String name, String value) throws IOException {
            Files.writeString(
                    root.resolve(name), value, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        }
    }
}
