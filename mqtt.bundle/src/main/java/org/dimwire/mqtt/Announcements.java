package org.dimwire.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.dimwire.json.StateJson;

/**
 * Decides what the broker should keep for each light, and hands out what it has not been told yet. It does no I/O.
 *
 * <p>Withdrawing a light deletes its entity, and with it a user's work in Home Assistant. So a light that is missing
 * is at first only unavailable, and is withdrawn once it has stayed away while lights were being provided.
 */
final class Announcements {
    /** Long enough for an editor to save a file by replacing it. */
    static final Duration AFTER_REMOVAL = Duration.ofSeconds(2);

    /** Long enough, since the last light appeared, for a host to have read the configurations of the rest. */
    static final Duration AFTER_START = Duration.ofSeconds(15);

    private static final long FADE_REPORT_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int MOST_WITHDRAWN = 1024;

    private record Shown(StateJson json, boolean works, long since) {}

    private record Missing(long since, boolean removed) {}

    private final Topics topics;
    private final LongSupplier clock;
    private final Map<String, Shown> shown = new HashMap<>();
    private final Map<String, Missing> missing = new HashMap<>();

    /** Repeated at each announcement, as a Home Assistant that was not listening would keep them for ever. */
    private final Set<String> withdrawn = new LinkedHashSet<>();

    private final Set<String> changed = new LinkedHashSet<>();
    private final Map<String, String> told = new HashMap<>();
    private boolean provided;
    private long lastArrival;

    Announcements(Topics topics, LongSupplier clock) {
        this.topics = topics;
        this.clock = clock;
        this.lastArrival = clock.getAsLong();
    }

    /** A light is there, in this state. Returns whether that is worth telling. */
    synchronized boolean show(StateJson json, boolean works) {
        String id = Topics.id(json.state().name());
        long now = clock.getAsLong();
        Shown before = shown.get(id);
        if (before == null) {
            lastArrival = now;
            missing.remove(id);
            withdrawn.remove(id);
        } else if (before.json().fading()
                && json.fading()
                && before.json().requested().equals(json.requested())
                && before.json().state().status() == json.state().status()
                && now - before.since() < FADE_REPORT_NANOS) {
            return false;
        }
        shown.put(id, new Shown(json, works, now));
        changed.add(id);
        return true;
    }

    /** A light has gone: removed by itself, or along with its bundle. */
    synchronized void hide(String id, boolean removed) {
        shown.remove(id);
        missing.put(id, new Missing(clock.getAsLong(), removed));
        changed.add(id);
    }

    /** The broker still keeps this light from an earlier connection. */
    synchronized void foundOnBroker(String id) {
        if (!shown.containsKey(id) && !missing.containsKey(id) && !withdrawn.contains(id)) {
            hide(id, false);
        }
    }

    /** Whether a bundle that provides lights is running. While none is, nothing is withdrawn. */
    synchronized void provided(boolean running) {
        provided = running;
        lastArrival = clock.getAsLong();
        missing.replaceAll((id, was) -> new Missing(was.since(), false));
    }

    /** Takes it that nobody has been told anything. */
    synchronized void announceAgain() {
        told.clear();
        changed.addAll(withdrawn);
        changed.addAll(missing.keySet());
        changed.addAll(shown.keySet());
    }

    /** What to publish now, in order. */
    synchronized List<Message> news() {
        for (String id : List.copyOf(missing.keySet())) {
            if (nanosUntilWithdrawal(id) <= 0) {
                missing.remove(id);
                withdrawn.add(id);
                changed.add(id);
            }
        }
        List<Message> news = new ArrayList<>();
        changed.forEach(id -> describe(id, news));
        changed.clear();
        while (withdrawn.size() > MOST_WITHDRAWN) {
            withdrawn.remove(withdrawn.iterator().next());
        }
        // Last, so that no light is taken to be available on the word of an earlier connection.
        tell(topics.availability(), Topics.ONLINE, news);
        return news;
    }

    /** When there will be news even if nothing happens; {@link Long#MAX_VALUE} for never. */
    synchronized long nanosUntilNews() {
        return missing.keySet().stream()
                .mapToLong(this::nanosUntilWithdrawal)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    synchronized int lights() {
        return shown.size();
    }

    private long nanosUntilWithdrawal(String id) {
        Missing light = missing.get(id);
        // A device that has not worked yet stands for its groups, which it cannot name without its driver.
        Shown device = shown.get(id.substring(0, Math.max(0, id.lastIndexOf('.'))));
        if (light == null || !provided || (device != null && !device.works())) {
            return Long.MAX_VALUE;
        }
        long now = clock.getAsLong();
        long away = now - light.since();
        return light.removed()
                ? AFTER_REMOVAL.toNanos() - away
                : AFTER_START.toNanos() - Math.min(away, now - lastArrival);
    }

    /** A light's availability is published first and deleted last, as it is how a later run finds the light. */
    private void describe(String id, List<Message> news) {
        Shown light = shown.get(id);
        if (light != null) {
            tell(topics.availability(id), light.works() ? Topics.ONLINE : Topics.OFFLINE, news);
            tell(topics.state(id), light.json().toString(), news);
            topics.discovery(id)
                    .filter(topic -> !told.containsKey(topic))
                    .ifPresent(topic -> tell(
                            topic, Discovery.config(topics, light.json().state().name()), news));
        } else if (missing.containsKey(id)) {
            tell(topics.availability(id), Topics.OFFLINE, news);
        } else {
            topics.discovery(id).ifPresent(topic -> delete(topic, news));
            delete(topics.state(id), news);
            delete(topics.availability(id), news);
        }
    }

    private void tell(String topic, String payload, List<Message> news) {
        if (!payload.equals(told.put(topic, payload))) {
            news.add(new Message(topic, payload));
        }
    }

    private void delete(String topic, List<Message> news) {
        told.remove(topic);
        news.add(new Message(topic, ""));
    }
}
