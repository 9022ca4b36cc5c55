package org.dimwire.support;

import java.util.List;

/** Recognises the keys that hosts such as Karaf and Kura, and their tools, add to any configuration. */
public final class HostKeys {
    private static final List<String> PREFIXES =
            List.of(".", ":", "_", "service.", "component.", "felix.", "org.apache.", "kura.", "webconsole.");

    private HostKeys() {}

    /** Whether a host owns this key, which must be in lower case. */
    public static boolean contains(String key) {
        return PREFIXES.stream().anyMatch(key::startsWith);
    }
}
