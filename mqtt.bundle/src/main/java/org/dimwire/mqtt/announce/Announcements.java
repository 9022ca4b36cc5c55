package org.dimwire.mqtt.announce;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.units.Current;
import org.dimwire.json.StateJson;
import org.dimwire.mqtt.config.Topics;

/**
 * Decides which message the broker should retain on each of a light's topics, and hands out the messages that are still
 * to be published. This class does no I/O. Lights are known by their {@linkplain Topics#id id}.
 *
 * <p>To <em>withdraw</em> a light is to delete its retained topics. Home Assistant then deletes the light's entity, and
 * the user loses whatever they had set up for it. So a missing light is at first only marked as unavailable, and is
 * withdrawn only when it has stayed away while Dimwire's core bundle was running.
 *
 * <p>The <em>gateway</em> is this running Dimwire. A connection is <em>stable</em> once it has lasted for
 * {@link #stableAfter}. A second gateway with the same name would have made the broker drop the connection by then.
 */
public final class Announcements {
    /**
     * How long a removed light stays announced. Some editors save a device's file by deleting it and writing a new
     * file, and the light must not be withdrawn in between.
     */
    private static final Duration KEPT_AFTER_REMOVAL = Duration.ofSeconds(2);

    /**
     * How long a light that is missing, but not known to be removed, stays announced. The time starts again whenever
     * any light appears, because the OSGi host may then still be starting lights.
     */
    private static final Duration KEPT_AFTER_LAST_ARRIVAL = Duration.ofSeconds(15);

    /**
     * How long after a discovery message the lights' states are published again, if messages are not retained. Home
     * Assistant subscribes to a light's state only after reading the discovery message, and so misses the first state.
     */
    private static final List<Duration> REPEATS_AFTER_DISCOVERY =
            List.of(Duration.ofSeconds(2), Duration.ofSeconds(10));

    /**
     * How long to wait before publishing {@code online} again, after somebody else has published {@code offline} over
     * it. The wait prevents a flood of messages if a client answers each {@code online} with {@code offline}. ActiveMQ
     * Artemis needs the wait too: if {@code online} follows within milliseconds, Artemis sometimes retains the
     * {@code offline} instead.
     */
    private static final Duration CORRECTION_DELAY = Duration.ofSeconds(2);

    private static final long NANOS_BETWEEN_FADE_REPORTS = Duration.ofSeconds(1).toNanos();
    private static final int MOST_REMEMBERED_WITHDRAWALS = 1024;

    /** How a light came to be missing. */
    private enum Absence {
        REMOVED,
        LEFT_WITH_ITS_BUNDLE,
        FOUND_ON_BROKER
    }

    private record Present(StateJson json, boolean works, long since) {}

    private record Missing(long since, Absence how, Optional<StateJson> lastState) {}

    private final Topics topics;
    private final boolean retained;
    private final Duration stableAfter;
    private final LongSupplier nanoClock;
    private final Map<String, Present> present = new HashMap<>();
    private final Map<String, Missing> missing = new HashMap<>();

    /**
     * The lights that have been withdrawn. They are remembered so that their topics can be deleted again, because a
     * Home Assistant that missed the first deletion would keep the entity for ever.
     */
    private final Set<String> withdrawn = new LinkedHashSet<>();

    /** The lights whose topics may need a new message. */
    private final Set<String> changed = new LinkedHashSet<>();

    /** The last payload that was handed out for each topic, so that the same payload is not published again. */
    private final Map<String, String> published = new HashMap<>();

    /** The availability topics on which somebody has published {@code offline} over this gateway's {@code online}. */
    private final Set<String> overwritten = new HashSet<>();

    private final Queue<Long> repeatsDue = new ArrayDeque<>();
    private boolean coreRuns;
    private long lastArrival;
    private long connectedAt;
    private long correctionDue;
    private boolean keptDropping;
    private boolean oldWithdrawalsDue;

    /**
     * Starts with no lights.
     *
     * @param retained whether the broker is asked to retain the messages
     * @param stableAfter how long a connection must last to prove that no other gateway is using the same name
     */
    public Announcements(Topics topics, boolean retained, Duration stableAfter, LongSupplier nanoClock) {
        this.topics = topics;
        this.retained = retained;
        this.stableAfter = stableAfter;
        this.nanoClock = nanoClock;
        this.lastArrival = nanoClock.getAsLong();
        this.connectedAt = lastArrival;
    }

    /**
     * Records that a light exists, and what state it is in.
     *
     * @return false if the state is skipped, which happens during a fade if the fade's last recorded state is less than
     *     a second old
     */
    public synchronized boolean update(StateJson json, boolean works) {
        String id = Topics.id(json.state().name());
        long now = nanoClock.getAsLong();
        Present before = present.get(id);
        if (before == null) {
            lastArrival = now;
            missing.remove(id);
            withdrawn.remove(id);
        } else if (before.json().state().fading()
                && json.state().fading()
                && before.json().requested() == json.requested()
                && before.json().state().status() == json.state().status()
                && now - before.since() < NANOS_BETWEEN_FADE_REPORTS) {
            return false;
        }
        present.put(id, new Present(json, works, now));
        changed.add(id);
        return true;
    }

    /**
     * Records that a light has gone. The light is reported as off, because core switches a light off when it stops
     * driving the light.
     *
     * @param removed true if the light's device was removed or renamed; false if the light's bundle is stopping
     */
    public synchronized void gone(String id, boolean removed) {
        Optional<StateJson> off = Optional.ofNullable(present.remove(id)).map(light -> switchedOff(light.json()));
        Absence how = removed ? Absence.REMOVED : Absence.LEFT_WITH_ITS_BUNDLE;
        missing.put(id, new Missing(nanoClock.getAsLong(), how, off));
        changed.add(id);
    }

    /**
     * Records that the broker has retained this light's availability from an earlier connection. If the gateway has no
     * such light, the light counts as missing from now on.
     */
    public synchronized void foundOnBroker(String id) {
        if (!present.containsKey(id) && !missing.containsKey(id)) {
            withdrawn.remove(id);
            missing.put(id, new Missing(nanoClock.getAsLong(), Absence.FOUND_ON_BROKER, Optional.empty()));
            changed.add(id);
        }
    }

    /**
     * Records that somebody has just published {@code offline} on the topic. For example, the broker publishes the last
     * will of an earlier connection when it finally notices that the connection is dead. If this gateway's last message
     * on the topic was {@code online}, that message will soon be published again.
     */
    public synchronized void heardOffline(String topic) {
        if (Topics.ONLINE.equals(published.get(topic))) {
            if (overwritten.isEmpty()) {
                correctionDue = nanoClock.getAsLong() + CORRECTION_DELAY.toNanos();
            }
            overwritten.add(topic);
        }
    }

    /**
     * Records whether Dimwire's core bundle, which provides the lights, is running. No light is withdrawn while core is
     * stopped. A light that seemed to be removed just before this call may really have gone because core was stopping.
     * So such a light now stays announced for {@link #KEPT_AFTER_LAST_ARRIVAL}, which is the longer of the two times.
     */
    public synchronized void coreRuns(boolean running) {
        coreRuns = running;
        lastArrival = nanoClock.getAsLong();
        missing.replaceAll((id, was) -> was.how() == Absence.REMOVED
                ? new Missing(was.since(), Absence.LEFT_WITH_ITS_BUNDLE, was.lastState())
                : was);
    }

    /**
     * Records that a new connection has begun, so everything is published again. Earlier withdrawals are repeated only
     * once the connection is stable.
     *
     * @param afterDrops whether the last connections kept dropping. Another gateway may then have the same name and own
     *     the missing lights, so no light at all is withdrawn until this connection is stable.
     */
    public synchronized void connected(boolean afterDrops) {
        connectedAt = nanoClock.getAsLong();
        keptDropping = afterDrops;
        announceAgain();
        changed.removeAll(withdrawn);
        oldWithdrawalsDue = !withdrawn.isEmpty();
    }

    /** Forgets what has been published, so that every light is published again. */
    public synchronized void announceAgain() {
        published.clear();
        overwritten.clear();
        if (!keptDropping || nanosUntilStable() <= 0) {
            changed.addAll(withdrawn);
        }
        changed.addAll(missing.keySet());
        changed.addAll(present.keySet());
    }

    /** Returns the messages to publish now, in order, and from then on counts them as published. */
    public synchronized List<Message> takePending() {
        for (String id : List.copyOf(missing.keySet())) {
            if (nanosUntilWithdrawal(id) <= 0) {
                missing.remove(id);
                withdrawn.add(id);
                changed.add(id);
            }
        }
        if (nanosUntilOldWithdrawals() <= 0) {
            oldWithdrawalsDue = false;
            changed.addAll(withdrawn);
        }
        if (nanosUntilRepeat() <= 0) {
            repeatsDue.remove();
            published.keySet().removeIf(topic -> !topic.endsWith("/config"));
            changed.addAll(present.keySet());
        }
        if (nanosUntilCorrection() <= 0) {
            published.keySet().removeAll(overwritten);
            overwritten.clear();
            changed.addAll(present.keySet());
        }
        List<Message> messages = new ArrayList<>();
        changed.forEach(id -> addLight(id, messages));
        changed.clear();
        while (withdrawn.size() > MOST_REMEMBERED_WITHDRAWALS) {
            withdrawn.remove(withdrawn.iterator().next());
        }
        // Publish the gateway's "online" last. The broker may still retain an outdated "online" for a light, and Home
        // Assistant would show that light as available as soon as the gateway is online.
        addIfChanged(topics.availability(), Topics.ONLINE, messages);
        return messages;
    }

    /**
     * Returns the messages to publish before disconnecting. The gateway's own {@code offline} comes first, in case
     * there is no time for the rest.
     */
    public synchronized List<Message> takeLastMessages() {
        List<Message> messages = new ArrayList<>();
        addIfChanged(topics.availability(), Topics.OFFLINE, messages);
        missing.keySet().forEach(id -> addLight(id, messages));
        present.forEach((id, light) -> {
            addIfChanged(topics.availability(id), Topics.OFFLINE, messages);
            addIfChanged(topics.state(id), light.json().toString(), messages);
        });
        return messages;
    }

    /** The time until a message is due even if nothing else happens, or {@link Long#MAX_VALUE} if none will be. */
    public synchronized long nanosUntilPending() {
        return LongStream.concat(
                        LongStream.of(nanosUntilOldWithdrawals(), nanosUntilRepeat(), nanosUntilCorrection()),
                        missing.keySet().stream().mapToLong(this::nanosUntilWithdrawal))
                .reduce(Long.MAX_VALUE, Math::min);
    }

    public synchronized int lightCount() {
        return present.size();
    }

    private static StateJson switchedOff(StateJson last) {
        if (!last.on() && !last.state().lit()) {
            return last;
        }
        String reason = "it has been stopped or removed";
        return new StateJson(new LightState(last.state().name(), Status.WAITING, reason, Current.ZERO, 0, ""), 0);
    }

    private long nanosUntilWithdrawal(String id) {
        Missing light = missing.get(id);
        // A device with two groups of LEDs has the lights NAME.main and NAME.sub. Until its driver has loaded, it
        // appears instead as a single light, NAME, that does not work. Keep NAME.main and NAME.sub announced meanwhile.
        Present device = present.get(id.substring(0, Math.max(0, id.lastIndexOf('.'))));
        if (light == null || !coreRuns || (device != null && !device.works())) {
            return Long.MAX_VALUE;
        }
        long now = nanoClock.getAsLong();
        long away = now - light.since();
        long left = light.how() == Absence.REMOVED
                ? KEPT_AFTER_REMOVAL.toNanos() - away
                : KEPT_AFTER_LAST_ARRIVAL.toNanos() - Math.min(away, now - lastArrival);
        // A light that is known only from the broker may belong to another gateway with the same name.
        return keptDropping || light.how() == Absence.FOUND_ON_BROKER ? Math.max(left, nanosUntilStable()) : left;
    }

    private long nanosUntilStable() {
        return stableAfter.toNanos() - (nanoClock.getAsLong() - connectedAt);
    }

    private long nanosUntilOldWithdrawals() {
        return oldWithdrawalsDue ? nanosUntilStable() : Long.MAX_VALUE;
    }

    private long nanosUntilRepeat() {
        return repeatsDue.isEmpty() ? Long.MAX_VALUE : repeatsDue.element() - nanoClock.getAsLong();
    }

    private long nanosUntilCorrection() {
        return overwritten.isEmpty() ? Long.MAX_VALUE : correctionDue - nanoClock.getAsLong();
    }

    /**
     * Adds the messages that bring one light's topics up to date. The availability topic is published first and deleted
     * last, because a later run of Dimwire finds leftover lights by their availability topics.
     */
    private void addLight(String id, List<Message> messages) {
        Present light = present.get(id);
        Missing gone = missing.get(id);
        if (light != null) {
            addIfChanged(topics.availability(id), light.works() ? Topics.ONLINE : Topics.OFFLINE, messages);
            addIfChanged(topics.state(id), light.json().toString(), messages);
            topics.discovery(id)
                    .filter(topic -> !published.containsKey(topic))
                    .ifPresent(topic -> addDiscovery(topic, light.json().state().name(), messages));
        } else if (gone != null) {
            addIfChanged(topics.availability(id), Topics.OFFLINE, messages);
            gone.lastState().ifPresent(off -> addIfChanged(topics.state(id), off.toString(), messages));
        } else {
            topics.discovery(id).ifPresent(topic -> addDeletion(topic, messages));
            addDeletion(topics.state(id), messages);
            addDeletion(topics.availability(id), messages);
        }
    }

    private void addDiscovery(String topic, String name, List<Message> messages) {
        addIfChanged(topic, Discovery.config(topics, name), messages);
        if (!retained) {
            repeatsDue.clear();
            REPEATS_AFTER_DISCOVERY.forEach(delay -> repeatsDue.add(nanoClock.getAsLong() + delay.toNanos()));
        }
    }

    private void addIfChanged(String topic, String payload, List<Message> messages) {
        if (!payload.equals(published.put(topic, payload))) {
            messages.add(new Message(topic, payload));
        }
    }

    private void addDeletion(String topic, List<Message> messages) {
        published.remove(topic);
        messages.add(new Message(topic, ""));
    }
}
