package org.dimwire.core.config;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dimwire.api.driver.Settings;

/** Settings that note the keys asked for. That is how keys of drivers and transports unknown to core become valid. */
public final class AskedSettings implements Settings {
    private final Map<String, String> values;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    public AskedSettings(Map<String, String> values) {
        this.values = values;
    }

    @Override
    public Optional<String> find(String key) {
        asked.add(key);
        return Optional.ofNullable(values.get(key));
    }

    public Set<String> asked() {
        return Set.copyOf(asked);
    }
}
