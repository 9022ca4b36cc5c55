package org.dimwire.core;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.Light;
import org.dimwire.app.config.ConfigStore;
import org.dimwire.app.folders.DataFolder;
import org.dimwire.core.config.Keys;
import org.dimwire.core.time.Scheduler;
import org.dimwire.support.Dictionaries;
import org.dimwire.web.Tokens;
import org.osgi.framework.Constants;

/** One start of everything that uses the data folder, in the order of the {@code dimwire} program. */
final class Boot implements AutoCloseable {
    final TestBoard board;

    /** The page's token, or empty if there was a warning that it will not last. */
    final Optional<String> token;

    private final DataFolder folder;

    Boot(Path data, Scheduler scheduler) throws IOException {
        folder = DataFolder.open(data);
        ConfigStore configurations;
        try {
            configurations = new ConfigStore(folder.configurations());
        } catch (IOException failure) {
            folder.close();
            throw failure;
        }
        board = new TestBoard(data, Duration.ZERO, scheduler);
        board.saving = (pid, settings) -> {
            if (settings == null) {
                configurations.delete(pid);
            } else {
                Map<String, String> properties = new HashMap<>(settings);
                properties.put(Constants.SERVICE_PID, pid);
                configurations.store(pid, Dictionaries.of(properties));
            }
        };
        for (Dictionary<String, Object> stored : Collections.list(configurations.getDictionaries())) {
            board.stored.put((String) stored.get(Constants.SERVICE_PID), Keys.clean(Dictionaries.toMap(stored)));
        }
        board.stored.forEach(board.registry::configure);
        board.registry.finishStart();
        List<String> warnings = new ArrayList<>();
        token = Optional.of(Tokens.obtain(data, warnings::add)).filter(any -> warnings.isEmpty());
    }

    Light light(String name) {
        return DeviceLookup.lights(new DeviceLookup(board.registry).ownerOf(name), name)
                .get(0);
    }

    /** Releases the data folder, as the end of the process does. Nothing is written. */
    @Override
    public void close() throws IOException {
        folder.close();
    }
}
