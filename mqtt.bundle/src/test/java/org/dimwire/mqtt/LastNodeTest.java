package org.dimwire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastNodeTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void aNewHostNameGetsOneWarningWithTheOldNodeAndTheSetting() {
        for (String host : List.of("raspberrypi", "raspberrypi", "hall", "hall")) {
            LastNode.note(folder, host, false, warnings::add);
        }

        assertThat(warnings).singleElement().asString().contains("set node = raspberrypi in org.dimwire.mqtt.cfg");
        assertThat(folder.resolve("mqtt.node")).hasContent("dimwire-node 1\nhall\n");
    }

    @Test
    void aChosenNodeADamagedFileAndAFailingDiskGetNone() throws IOException {
        Files.writeString(folder.resolve("mqtt.node"), "\0\0");
        LastNode.note(folder, "raspberrypi", false, warnings::add);
        LastNode.note(folder, "hall", true, warnings::add);
        LastNode.note(folder.resolve("mqtt.node/not a folder"), "porch", false, warnings::add);

        assertThat(warnings).isEmpty();
    }
}
