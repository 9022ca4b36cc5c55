package org.dimwire.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.dimwire.api.LightState;
import org.dimwire.api.transport.Transport;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/** Tells the keys that belong to a device from those that frameworks add, and from slips. */
final class Keys {
    /** Set by whoever reads a device's file and cannot; its value is the reason. */
    static final String UNREADABLE = ".dimwire.error";

    private static final List<String> OF_HOSTS =
            List.of(".", ":", "_", "service.", "component.", "felix.", "org.apache.", "kura.");

    private Keys() {}

    /** A configuration's own keys, cleaned. */
    static Map<String, String> clean(Map<String, ?> configuration) {
        Map<String, String> clean = Typed.clean(configuration);
        clean.keySet().removeIf(Keys::isOfHost);
        Object unreadable = configuration.get(UNREADABLE);
        if (unreadable != null) {
            clean.put(UNREADABLE, unreadable.toString());
        }
        return Map.copyOf(clean);
    }

    static boolean isOfHost(String key) {
        return OF_HOSTS.stream().anyMatch(key::startsWith);
    }

    /** Refuses a key that nobody knows. Another transport's keys are known by their prefix. */
    static void check(
            Map<String, String> settings, Set<String> asked, String transport, Providers<Transport> transports)
            throws Obstacle {
        Set<String> known = new TreeSet<>(DeviceKeys.ALL);
        known.addAll(asked);
        for (String key : new TreeSet<>(settings.keySet())) {
            String prefix = key.substring(0, Math.max(0, key.indexOf('.')));
            if (!known.contains(key) && (prefix.equals(transport) || transports.best(prefix) == null)) {
                throw unknown(key, Text.nearest(key, known), known);
            }
        }
    }

    /** A misspelt key explains a refusal better than the missing key that it causes. */
    static Obstacle explain(Obstacle obstacle, Map<String, String> settings) {
        if (obstacle.status() != LightState.Status.MISCONFIGURED) {
            return obstacle;
        }
        for (String key : new TreeSet<>(settings.keySet())) {
            Optional<String> meant = Text.nearest(key, DeviceKeys.ALL).filter(near -> !settings.containsKey(near));
            if (meant.isPresent() && obstacle.reason().startsWith(meant.get() + " is missing")) {
                return unknown(key, meant, DeviceKeys.ALL);
            }
        }
        return obstacle;
    }

    private static Obstacle unknown(String key, Optional<String> meant, Set<String> known) {
        return Obstacle.misconfigured("unknown key " + Text.quote(key)
                + meant.map(near -> ": did you mean " + near + "?")
                        .orElse(": the keys are " + String.join(", ", known)));
    }
}
