package org.dimwire.core.config;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.dimwire.support.HostKeys;
import org.dimwire.support.InnerServices;

/** Reads the keys of a device, and which chips and transports use them, from {@link DeviceKeys}. */
public final class KnownKeys {
    // Dimwire's own chips and transports. Nothing is known of those from third parties, so they may use any key.
    private static final List<String> CHIPS = List.of("CAT3614", "CAT3616", "CAT3643", "CAT3648", "CAT3649");
    private static final List<String> TRANSPORTS = List.of("gpio", "serial", "sim");

    /** These keys are listed first, and the others follow by the alphabet. */
    private static final List<String> FIRST = List.of("name", "chip", "transport");

    private static final Map<String, Method> METHODS = Arrays.stream(DeviceKeys.class.getDeclaredMethods())
            .filter(method -> !method.isSynthetic() && !HostKeys.contains(keyOf(method)))
            .collect(Collectors.toUnmodifiableMap(KnownKeys::keyOf, method -> method));

    /** The names of all keys, except those that a host adds. */
    static final Set<String> ALL = METHODS.keySet();

    private KnownKeys() {}

    /** For each key, whether each built-in chip or transport uses it; see {@link InnerServices#DEVICE_KEYS}. */
    public static Map<String, Map<String, Boolean>> usageByKey() {
        Map<String, Map<String, Boolean>> keys = new LinkedHashMap<>();
        ALL.stream()
                .sorted(Comparator.comparing((String key) -> FIRST.contains(key) ? FIRST.indexOf(key) : FIRST.size())
                        .thenComparing(Comparator.naturalOrder()))
                .forEachOrdered(
                        key -> keys.put(key, usedBy(key).map(KnownKeys::usage).orElse(Map.of())));
        return keys;
    }

    /** Whether only some chips use the key. */
    static boolean isChipSpecific(String key) {
        return usedBy(key).filter(usedBy -> usedBy.chips().length > 0).isPresent();
    }

    private static Map<String, Boolean> usage(UsedBy usedBy) {
        Map<String, Boolean> usage = new LinkedHashMap<>();
        addUsage(usage, CHIPS, List.of(usedBy.chips()));
        addUsage(usage, TRANSPORTS, List.of(usedBy.transports()));
        return usage;
    }

    private static void addUsage(Map<String, Boolean> usage, List<String> all, List<String> using) {
        if (!using.isEmpty()) {
            all.forEach(name -> usage.put(name, using.contains(name)));
        }
    }

    private static Optional<UsedBy> usedBy(String key) {
        return Optional.ofNullable(METHODS.get(key)).map(method -> method.getAnnotation(UsedBy.class));
    }

    private static String keyOf(Method method) {
        return method.getName().replace('_', '.');
    }
}
