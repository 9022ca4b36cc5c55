package org.dimwire.core.config;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.dimwire.api.LightState;
import org.dimwire.support.HostKeys;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/** Tells the keys that belong to a device from those that frameworks add, and from typing mistakes. */
public final class Keys {

    /** The key under which Kura stores the name that its user gave a configuration. */
    static final String KURA_NAME = "kura.service.pid";

    private Keys() {}

    /** The settings in a configuration, without quotes, comments and the keys that the host has added. */
    public static Map<String, String> clean(Map<String, ?> configuration) {
        Map<String, String> clean = Typed.clean(configuration);
        clean.keySet().removeIf(key -> HostKeys.contains(key) && !key.equals(KURA_NAME));
        Object unreadable = configuration.get(Typed.UNREADABLE);
        if (unreadable != null) {
            clean.put(Typed.UNREADABLE, unreadable.toString());
        }
        return Map.copyOf(clean);
    }

    /** Applies changes, as a user typed them, to clean settings. An empty value removes its key. */
    public static Map<String, String> amend(Map<String, String> settings, Map<String, String> changes) {
        Map<String, String> amended = new HashMap<>(settings);
        changes.keySet().forEach(key -> amended.remove(Typed.key(key)));
        amended.putAll(clean(changes));
        return Map.copyOf(amended);
    }

    /** Reports a key unknown to core, the driver and the transport, unless it has another transport's prefix. */
    public static Optional<Problem> check(
            DeviceConfig config, Set<String> askedByTransport, Collection<String> transports) {
        Set<String> known = new TreeSet<>(KnownKeys.ALL);
        known.addAll(config.asked());
        known.addAll(askedByTransport);
        for (String key : new TreeSet<>(config.settings().keySet())) {
            String prefix = key.substring(0, Math.max(0, key.indexOf('.')));
            boolean ofAnother =
                    HostKeys.contains(key) || (transports.contains(prefix) && !prefix.equals(config.transport()));
            if (!known.contains(key) && !ofAnother) {
                return Optional.of(unknown(key, Text.nearest(key, known), known));
            }
        }
        return Optional.empty();
    }

    /**
     * The keys among the settings that are valid only while this transport is installed, because they start with its
     * name and the device uses another transport.
     */
    public static List<String> needing(String transport, Map<String, String> settings) {
        return settings.keySet().stream()
                .filter(key -> key.startsWith(transport + ".") && !KnownKeys.ALL.contains(key))
                .filter(key -> !transport.equalsIgnoreCase(settings.get("transport")))
                .sorted()
                .toList();
    }

    /** If the key at fault is missing because it is misspelt, reports the misspelling instead. */
    public static Problem explain(Problem problem, Map<String, String> settings) {
        Optional<String> missing = problem.wrongKey()
                .map(Problem.WrongKey::key)
                .filter(key -> problem.status() == LightState.Status.MISCONFIGURED && !settings.containsKey(key));
        return new TreeSet<>(settings.keySet())
                .stream()
                        .filter(key -> missing.isPresent()
                                && Text.nearest(key, KnownKeys.ALL).equals(missing))
                        .findFirst()
                        .map(key -> unknown(key, missing, KnownKeys.ALL))
                        .orElse(problem);
    }

    private static Problem unknown(String key, Optional<String> meant, Set<String> known) {
        String reason = "unknown key " + Text.quote(key)
                + meant.map(near -> ": did you mean " + near + "?")
                        .orElse(": the keys are " + String.join(", ", known));
        return Problem.misconfigured(reason).blaming(key, reason);
    }
}
