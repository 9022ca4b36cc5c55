package org.dimwire.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Finds the topics that a broker denies on one connection. Most brokers acknowledge a denied message or subscription
 * and then drop it, so one topic of each kind is listened to, until its message comes back. It does no I/O.
 */
final class AccessCheck {
    private static final long ECHO_NANOS = Duration.ofSeconds(5).toNanos();

    private record Awaited(String topic, long since) {}

    private final Topics topics;
    private final LongSupplier clock;
    private final Set<String> sampledKinds = new HashSet<>();
    private final Map<String, Awaited> awaitedByKind = new LinkedHashMap<>();
    private final List<String> refused = new ArrayList<>();

    AccessCheck(Topics topics, LongSupplier clock) {
        this.topics = topics;
        this.clock = clock;
    }

    /** Whether this is the first topic of its kind, which is then expected to be heard. */
    synchronized boolean sample(String topic) {
        boolean first = sampledKinds.add(kind(topic));
        if (first) {
            awaitedByKind.put(kind(topic), new Awaited(topic, clock.getAsLong()));
        }
        return first;
    }

    /** A message has come, or the broker has said that none will. */
    synchronized void settle(String topic) {
        awaitedByKind.remove(kind(topic));
    }

    /** The broker has refused a subscription that is needed. */
    synchronized void refuse(String filter) {
        refused.add(filter);
    }

    /** What seems to be denied, with the remedy. */
    synchronized Optional<String> trouble() {
        if (!refused.isEmpty()) {
            return Optional.of("the broker does not let this user read " + String.join(", ", refused)
                    + "; allow that in its access list");
        }
        long now = clock.getAsLong();
        List<String> lost = awaitedByKind.values().stream()
                .filter(echo -> now - echo.since() >= ECHO_NANOS)
                .map(Awaited::topic)
                .toList();
        return lost.isEmpty()
                ? Optional.empty()
                : Optional.of("the broker does not pass on what is sent to " + String.join(", ", lost)
                        + "; its access list probably does not let this user both write and read there");
    }

    /** When {@link #trouble} may next grow; {@link Long#MAX_VALUE} for never. */
    synchronized long nanosUntilOverdue() {
        long now = clock.getAsLong();
        return awaitedByKind.values().stream()
                .mapToLong(echo -> ECHO_NANOS - (now - echo.since()))
                .filter(left -> left > 0)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private String kind(String topic) {
        return topic.equals(topics.availability()) ? topic : topic.substring(topic.lastIndexOf('/') + 1);
    }
}
