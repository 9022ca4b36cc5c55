package org.dimwire.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.FrameworkUtil;

class ConfigStoreTest {
    private static final String PID = "a~../b c";

    @TempDir
    Path folder;

    private static Map<String, Object> properties(Object pin) {
        return Map.of("service.pid", PID, "pin", pin);
    }

    private Map<String, Object> afterRestart() throws IOException {
        return FrameworkUtil.asMap(new ConfigStore(folder).load(PID));
    }

    @Test
    void aStoredConfigurationKeepsItsTypesAndText() throws IOException {
        for (Object pin : List.of(17L, "Ω \"=\\\n")) {
            new ConfigStore(folder).store(PID, FrameworkUtil.asDictionary(properties(pin)));

            assertThat(afterRestart()).isEqualTo(properties(pin));
        }
    }

    @Test
    void aLentConfigurationHidesAStoredOneAndIsNeverWritten() throws IOException {
        ConfigStore store = new ConfigStore(folder);
        store.store(PID, FrameworkUtil.asDictionary(properties(1)));
        store.putTemporary(PID, properties(2), Source.DEMO_BOARD);
        store.store(PID, FrameworkUtil.asDictionary(properties(3)));

        assertThat(store.load(PID).get("pin")).isEqualTo(3);
        assertThat(afterRestart()).isEqualTo(properties(1));
    }

    @Test
    void aFileStaysTheSourceAfterARemovalButTheDemoBoardDoesNot() throws IOException {
        ConfigStore store = new ConfigStore(folder);
        store.putTemporary("filed", properties(1), Source.file(Path.of("a.cfg")));
        store.putTemporary("demo", properties(1), Source.DEMO_BOARD);
        assertThat(store.sourceOf("demo")).contains("the demo board");
        store.delete("filed");
        store.delete("demo");
        assertThat(store.sourceOf("filed")).contains("the file a.cfg");
        assertThat(store.sourceOf("demo")).isEmpty();
        store.removeTemporary("filed");
        assertThat(store.sourceOf("filed")).isEmpty();
    }

    @Test
    void aDamagedFileIsKeptAside() throws IOException {
        Files.writeString(folder.resolve("a.config"), "pin=I\"");

        assertThat(new ConfigStore(folder).getDictionaries().hasMoreElements()).isFalse();
        assertThat(folder.resolve("a.config.damaged")).hasContent("pin=I\"");
    }

    @Test
    void removingADeviceOfAFileKeepsTheStoredSettingsThatTheFileHides() throws IOException {
        ConfigStore store = new ConfigStore(folder);
        store.store(PID, FrameworkUtil.asDictionary(properties(1)));
        store.putTemporary(PID, properties(2), Source.file(Path.of("a.cfg")));

        // Core deletes the configuration, and then Configuration Admin does.
        store.delete(PID);
        store.delete(PID);

        assertThat(store.exists(PID)).isFalse();
        assertThat(store.getDictionaries().hasMoreElements()).isFalse();
        assertThat(afterRestart()).isEqualTo(properties(1));
        assertThat(store.removeTemporary(PID)).isTrue();
        assertThat(store.load(PID).get("pin")).isEqualTo(1);
        store.delete(PID);
        assertThat(afterRestart()).isEmpty();
    }
}
