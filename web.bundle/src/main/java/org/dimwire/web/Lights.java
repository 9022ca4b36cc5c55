package org.dimwire.web;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.dimwire.api.Light;
import org.dimwire.json.StateJson;

/** The lights by name, in any letter case, and a way to wait until one may have changed. */
final class Lights {
    private final Map<String, Light> byName = new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
    private long wakes;

    /** A state as the API gives it. The caller may add to it. */
    static Map<String, Object> named(StateJson state) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", state.state().name());
        json.putAll(state.fields());
        return json;
    }

    void add(Light light) {
        byName.put(light.name(), light);
        wake();
    }

    /** Another light may have taken its name already. */
    void remove(Light light) {
        byName.remove(light.name(), light);
        wake();
    }

    Optional<Light> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Sorted by name. */
    Collection<Light> all() {
        return byName.values();
    }

    /** This is all that a change costs the thread that tells of it, however many streams there are. */
    synchronized void wake() {
        wakes++;
        notifyAll();
    }

    /** Waits until the count of wakes differs from the one given, or the time is up. Returns the count. */
    synchronized long awaitWake(long seen, long nanos) throws InterruptedException {
        long end = System.nanoTime() + nanos;
        for (long left = nanos; wakes == seen && left > 0; left = end - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return wakes;
    }
}
