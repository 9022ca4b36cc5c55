package org.dimwire.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongSupplier;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.units.Current;
import org.dimwire.json.StateJson;

/**
 * Decides what the broker should keep for each light, and hands out what it has not been told yet. It does no I/O.
 *
 * <p>Withdrawing a light deletes its entity, and with it a user's work in Home Assistant. So a light that is missing
 * is at first only unavailable, and is withdrawn once it has stayed away while lights were being provided. One that is
 * known only from the broker may belong to another gateway of the same name, and so waits for a connection that lasts.
 */
final class Announcements {
    /** Long enough for an editor to save a file by replacing it. */
    static final Duration AFTER_REMOVAL = Duration.ofSeconds(2);

    /** Long enough, since the last light appeared, for a host to have read the configurations of the rest. */
    static final Duration AFTER_START = Duration.ofSeconds(15);

    /** Home Assistant subscribes only once it has read a discovery, and so misses what was not retained. */
    private static final List<Duration> REPEATS_AFTER_DISCOVERY =
            List.of(Duration.ofSeconds(2), Duration.ofSeconds(10));

    private static final long FADE_REPORT_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int MOST_WITHDRAWN = 1024;

    /** How a light came to be missing. */
    private enum Absence {
        REMOVED,
        LEFT_WITH_ITS_BUNDLE,
        FOUND_ON_BROKER
    }

    private record Shown(StateJson json, boolean works, long since) {}

    private record Missing(long since, Absence how, Optional<StateJson> lastState) {}

    private final Topics topics;
    private final boolean retained;
    private final LongSupplier clock;
    private final Map<String, Shown> shown = new HashMap<>();
    private final Map<String, Missing> missing = new HashMap<>();

    /** Repeated at each announcement, as a Home Assistant that was not listening would keep them for ever. */
    private final Set<String> withdrawn = new LinkedHashSet<>();

    private final Set<String> changed = new LinkedHashSet<>();
    private final Map<String, String> told = new HashMap<>();
    private final Queue<Long> repeatsDue = new ArrayDeque<>();
    private boolean provided;
    private long lastArrival;
    private long connectedAt;
    private boolean keptDropping;
    private boolean withdrawalsOwed;

    Announcements(Topics topics, boolean retained, LongSupplier clock) {
        this.topics = topics;
        this.retained = retained;
        this.clock = clock;
        this.lastArrival = clock.getAsLong();
        this.connectedAt = lastArrival;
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
                && before.json().requested() == json.requested()
                && before.json().state().status() == json.state().status()
                && now - before.since() < FADE_REPORT_NANOS) {
            return false;
        }
        shown.put(id, new Shown(json, works, now));
        changed.add(id);
        return true;
    }

    /** A light has gone, and so is dark: removed by itself, or along with its bundle. */
    synchronized void hide(String id, boolean removed) {
        Optional<StateJson> dark = Optional.ofNullable(shown.remove(id)).map(light -> dark(light.json()));
        missing.put(id, new Missing(clock.getAsLong(), removed ? Absence.REMOVED : Absence.LEFT_WITH_ITS_BUNDLE, dark));
        changed.add(id);
    }

    /** The broker keeps this light from an earlier connection. */
    synchronized void foundOnBroker(String id) {
        if (!shown.containsKey(id) && !missing.containsKey(id)) {
            withdrawn.remove(id);
            missing.put(id, new Missing(clock.getAsLong(), Absence.FOUND_ON_BROKER, Optional.empty()));
            changed.add(id);
        }
    }

    /** Whether a bundle that provides lights is running. While none is, nothing is withdrawn. */
    synchronized void provided(boolean running) {
        provided = running;
        lastArrival = clock.getAsLong();
        missing.replaceAll((id, was) -> was.how() == Absence.REMOVED
                ? new Missing(was.since(), Absence.LEFT_WITH_ITS_BUNDLE, was.lastState())
                : was);
    }

    /** A connection has begun. After some that kept dropping, nothing at all is withdrawn until this one has lasted. */
    synchronized void connected(boolean afterDrops) {
        connectedAt = clock.getAsLong();
        keptDropping = afterDrops;
        announceAgain();
        changed.removeAll(withdrawn);
        withdrawalsOwed = !withdrawn.isEmpty();
    }

    /** Takes it that nobody has been told anything. */
    synchronized void announceAgain() {
        told.clear();
        if (!keptDropping || nanosUntilStable() <= 0) {
            changed.addAll(withdrawn);
        }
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
        if (withdrawalsOwed && nanosUntilStable() <= 0) {
            withdrawalsOwed = false;
            changed.addAll(withdrawn);
        }
        if (nanosUntilRepeat() <= 0) {
            repeatsDue.remove();
            told.keySet().removeIf(topic -> !topic.endsWith("/config"));
            changed.addAll(shown.keySet());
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

    /** What to publish before leaving. The gateway's own comes first, in case there is no time for the rest. */
    synchronized List<Message> farewell() {
        List<Message> news = new ArrayList<>();
        tell(topics.availability(), Topics.OFFLINE, news);
        missing.keySet().forEach(id -> describe(id, news));
        shown.forEach((id, light) -> {
            tell(topics.availability(id), Topics.OFFLINE, news);
            tell(topics.state(id), light.json().toString(), news);
        });
        return news;
    }

    /** When there will be news even if nothing happens; {@link Long#MAX_VALUE} for never. */
    synchronized long nanosUntilNews() {
        return missing.keySet().stream()
                .mapToLong(this::nanosUntilWithdrawal)
                .reduce(Math.min(nanosUntilRepeat(), withdrawalsOwed ? nanosUntilStable() : Long.MAX_VALUE), Math::min);
    }

    synchronized int lights() {
        return shown.size();
    }

    private static StateJson dark(StateJson last) {
        if (!last.on() && !last.state().lit()) {
            return last;
        }
        String reason = "it has been stopped or removed";
        return new StateJson(new LightState(last.state().name(), Status.WAITING, reason, Current.ZERO, 0, ""), 0);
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
        long left = light.how() == Absence.REMOVED
                ? AFTER_REMOVAL.toNanos() - away
                : AFTER_START.toNanos() - Math.min(away, now - lastArrival);
        return keptDropping || light.how() == Absence.FOUND_ON_BROKER ? Math.max(left, nanosUntilStable()) : left;
    }

    private long nanosUntilStable() {
        return Session.STABLE.toNanos() - (clock.getAsLong() - connectedAt);
    }

    private long nanosUntilRepeat() {
        return repeatsDue.isEmpty() ? Long.MAX_VALUE : repeatsDue.element() - clock.getAsLong();
    }

    /** A light's availability is published first and deleted last, as it is how a later run finds the light. */
    private void describe(String id, List<Message> news) {
        Shown light = shown.get(id);
        Missing gone = missing.get(id);
        if (light != null) {
            tell(topics.availability(id), light.works() ? Topics.ONLINE : Topics.OFFLINE, news);
            tell(topics.state(id), light.json().toString(), news);
            topics.discovery(id)
                    .filter(topic -> !told.containsKey(topic))
                    .ifPresent(topic -> discover(topic, light.json().state().name(), news));
        } else if (gone != null) {
            tell(topics.availability(id), Topics.OFFLINE, news);
            gone.lastState().ifPresent(dark -> tell(topics.state(id), dark.toString(), news));
        } else {
            topics.discovery(id).ifPresent(topic -> delete(topic, news));
            delete(topics.state(id), news);
            delete(topics.availability(id), news);
        }
    }

    private void discover(String topic, String name, List<Message> news) {
        tell(topic, Discovery.config(topics, name), news);
        if (!retained) {
            repeatsDue.clear();
            REPEATS_AFTER_DISCOVERY.forEach(delay -> repeatsDue.add(clock.getAsLong() + delay.toNanos()));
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
