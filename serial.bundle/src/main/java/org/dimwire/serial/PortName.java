package org.dimwire.serial;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dimwire.support.Text;

/**
 * A port as its user spelt it.
 *
 * @param typed a path, a link to one, a name under {@code /dev}, or on Windows a name such as {@code COM3}
 */
record PortName(String typed) {
    private static final Path DEV = Path.of("/dev");

    /** The one name of the device that this spelling stands for now. */
    String locate() throws IOException {
        if (File.separatorChar == '\\') {
            return typed.substring(typed.lastIndexOf('\\') + 1).toUpperCase(Locale.ROOT);
        }
        try {
            Path device = DEV.resolve(typed).toRealPath();
            if (!Files.readAttributes(device, BasicFileAttributes.class).isOther()) {
                throw notAPort();
            }
            return device.toString();
        } catch (InvalidPathException wrong) {
            throw notAPort();
        } catch (AccessDeniedException denied) {
            throw new IOException("port: no permission to look for " + typed + "; check its folders' modes", denied);
        } catch (NoSuchFileException missing) {
            List<String> adapters = adapters();
            throw new IOException(
                    "port: " + Text.quote(typed) + " does not exist; plug the adapter in"
                            + (adapters.isEmpty() ? "" : ", or give " + Text.either(adapters)),
                    missing);
        }
    }

    private IllegalArgumentException notAPort() {
        return new IllegalArgumentException(
                "port: " + Text.quote(typed) + " is not a serial port such as /dev/ttyUSB0");
    }

    private static List<String> adapters() throws IOException {
        try (Stream<Path> devices = Files.list(DEV)) {
            return devices.map(Path::toString)
                    .filter(path -> path.matches("/dev/(ttyUSB|ttyACM|cu\\.usb).*"))
                    .sorted()
                    .toList();
        }
    }
}
