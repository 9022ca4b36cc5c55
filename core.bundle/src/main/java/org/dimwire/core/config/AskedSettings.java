package org.dimwire.core.config;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dimwire.api.driver.Settings;

/**
 * Notes which keys are read, and what the reader has learnt from each. A key that core does not know is valid if a driver
 * or a transport reads it. Two spellings of one value, such as {@code 3740} and {@code 3.74k}, teach the reader the same.
 */
public final class AskedSettings implements Settings {
    private final Settings plain;
    private final Map<String, Set<String>> answers = new ConcurrentHashMap<>();

    public AskedSettings(Map<String, String> values) {
        plain = key -> Optional.ofNullable(values.get(key));
    }

    @Override
    public Optional<String> find(String key) {
        return read(key, () -> plain.find(key));
    }

    @Override
    public boolean has(String key) {
        return read(key, () -> plain.has(key));
    }

    @Override
    public boolean flag(String key) {
        return read(key, () -> plain.flag(key));
    }

    @Override
    public String choice(String key, String... choices) {
        return read(key, () -> plain.choice(key, choices));
    }

    @Override
    public <T> T parse(String key, String expected, Function<String, T> parser) {
        return read(key, () -> plain.parse(key, expected, parser));
    }

    public Set<String> asked() {
        return Set.copyOf(answers.keySet());
    }

    /** For each key that was read, the answers that were given, as text. */
    public Map<String, Set<String>> answers() {
        return Map.copyOf(answers);
    }

    private <T> T read(String key, Supplier<T> reading) {
        Set<String> ofKey = answers.computeIfAbsent(key, first -> ConcurrentHashMap.newKeySet());
        T answer = reading.get();
        // Of any other type it is not known whether its text tells the whole value, so the key's own text is noted.
        boolean plainValue = answer instanceof Number
                || answer instanceof Boolean
                || answer instanceof String
                || answer instanceof Duration;
        ofKey.add(String.valueOf(plainValue ? answer : plain.find(key)));
        return answer;
    }
}
