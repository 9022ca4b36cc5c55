package org.dimwire.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dimwire.mqtt.config.MqttSettings;
import org.dimwire.support.AtomicFile;
import org.dimwire.support.Encodings;

/**
 * The file {@code mqtt.node}, which holds the node name that was last used. Without the key {@code node} that name is the
 * host name, which can change without anybody thinking of MQTT.
 */
final class LastNode {
    private static final String FILE = "mqtt.node";
    private static final String HEADER = "dimwire-node 1";
    private static final Pattern CONTENT = Pattern.compile(HEADER + "\\s+([\\w-]{1,64})");
    private static final int MOST_BYTES = 1024;

    private LastNode() {}

    /**
     * Stores the node, and warns if the host name has made it differ from the stored node.
     *
     * @param chosen whether the node comes from the key {@code node}
     */
    static void note(Path folder, String node, boolean chosen, Consumer<String> warn) {
        Optional<String> before = read(folder.resolve(FILE));
        if (before.equals(Optional.of(node))) {
            return;
        }
        before.filter(old -> !chosen)
                .ifPresent(old -> warn.accept("the node was " + old + " and is now the host name, " + node
                        + ", so Home Assistant gets a second device; to keep the old one, set node = " + old + " in "
                        + MqttSettings.PID + ".cfg"));
        try {
            AtomicFile.createFolder(folder);
            AtomicFile.write(
                    folder.resolve(FILE), new ByteArrayInputStream((HEADER + "\n" + node + "\n").getBytes(UTF_8)));
        } catch (IOException fullOrReadOnly) {
            // The bridge works without the file. At worst a warning is missed, or repeated at the next start.
        }
    }

    private static Optional<String> read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Matcher content =
                    CONTENT.matcher(Encodings.decode(in.readNBytes(MOST_BYTES)).strip());
            return content.matches() ? Optional.of(content.group(1)) : Optional.empty();
        } catch (IOException nothingStored) {
            return Optional.empty();
        }
    }
}
