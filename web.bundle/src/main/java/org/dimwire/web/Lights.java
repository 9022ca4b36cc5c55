package org.dimwire.web;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.dimwire.api.Light;
import org.dimwire.json.StateJson;

/** Holds the lights by name, ignoring letter case, and lets a thread wait until a light may have changed. */
final class Lights {
    private final Map<String, Light> byName = new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
    private volatile List<Map<String, String>> nameless = List.of();
    private long changeCount;

    /** Returns the JSON fields of a state, with the light's name first. The caller may add fields to the map. */
    static Map<String, Object> stateWithName(StateJson state) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", state.state().name());
        json.putAll(state.fields());
        return json;
    }

    void add(Light light) {
        byName.put(light.name(), light);
        signalChange();
    }

    /** Removes this light only. If another light has already taken over the name, that light stays. */
    void remove(Light light) {
        byName.remove(light.name(), light);
        signalChange();
    }

    Optional<Light> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Returns all lights, sorted by name. */
    Collection<Light> all() {
        return byName.values();
    }

    /** Returns the JSON of the devices that have no light, because their name is taken or invalid. */
    List<Map<String, String>> nameless() {
        return nameless;
    }

    void setNameless(List<Map<String, String>> devices) {
        nameless = devices;
        signalChange();
    }

    /** Wakes the waiting event streams. They do their own writing, so the caller is never delayed by a client. */
    synchronized void signalChange() {
        changeCount++;
        notifyAll();
    }

    /** Waits until the number of changes differs from {@code seen} or the time is up, and returns that number. */
    synchronized long awaitChange(long seen, long nanos) throws InterruptedException {
        long end = System.nanoTime() + nanos;
        for (long left = nanos; changeCount == seen && left > 0; left = end - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return changeCount;
    }
}
