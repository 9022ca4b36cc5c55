package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Kernel attributes, named by their path under {@code /sys/class/pwm}. */
interface Sysfs {
    /** The names at the top, in order. */
    List<String> folders() throws IOException;

    boolean exists(String name);

    /** The last part of what a link leads to; empty if there is no such link. */
    String target(String name) throws IOException;

    String read(String name) throws IOException;

    void write(String name, String value) throws IOException;

    /** The files under a folder. */
    record Folder(Path root) implements Sysfs {
        @Override
        public List<String> folders() throws IOException {
            if (!Files.isDirectory(root)) {
                return List.of();
            }
            try (Stream<Path> files = Files.list(root)) {
                return files.filter(Files::isDirectory)
                        .map(file -> file.getFileName().toString())
                        .sorted()
                        .toList();
            }
        }

        @Override
        public String target(String name) throws IOException {
            Path link = root.resolve(name);
            return Files.isSymbolicLink(link)
                    ? Files.readSymbolicLink(link).getFileName().toString()
                    : "";
        }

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
