package org.dimwire.web;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.json.Json;
import org.dimwire.json.StateJson;
import org.jspecify.annotations.Nullable;

/** Knows what one client has been told, and writes the events that bring it up to date. */
final class Changes {
    /** Details, and the state that their light had just before. */
    private record Told(LightState state, Map<String, @Nullable Object> details) {}

    private final Lights lights;
    private final List<String> watched;
    private final Function<Light, Map<String, @Nullable Object>> details;
    private final Writer out;
    private final Map<String, Told> toldDetails = new HashMap<>();
    private @Nullable Map<String, StateJson> toldStates;

    Changes(Lights lights, List<String> watched, Function<Light, Map<String, @Nullable Object>> details, Writer out) {
        this.lights = lights;
        this.watched = watched;
        this.details = details;
        this.out = out;
    }

    /** All states at first, and later those that differ. Tells whether it wrote any. */
    boolean writeStates() throws IOException {
        Map<String, StateJson> before = toldStates;
        Map<String, StateJson> now = new LinkedHashMap<>();
        lights.all().forEach(light -> now.put(light.name(), StateJson.of(light)));
        toldStates = now;
        if (before == null) {
            return write("lights", now.values().stream().map(Lights::named).toList());
        }
        boolean wrote = false;
        for (String name : before.keySet()) {
            if (!now.containsKey(name)) {
                toldDetails.remove(name);
                wrote = write("gone", Map.of("name", name));
            }
        }
        for (StateJson state : now.values()) {
            StateJson old = before.get(state.state().name());
            if (old == null || (!old.equals(state) && !old.fields().equals(state.fields()))) {
                wrote = write("light", Lights.named(state));
            }
        }
        return wrote;
    }

    /**
     * The fields that differ, of each watched light that the client knows. Details take the device's lock, so without
     * {@code all} they are read only where the state has changed. Tells whether it wrote any.
     */
    boolean writeDetails(boolean all) throws IOException {
        boolean wrote = false;
        for (String name : watched) {
            Light light = lights.find(name).orElse(null);
            if (light != null && toldStates != null && toldStates.containsKey(light.name())) {
                wrote |= writeDetails(light, all);
            }
        }
        return wrote;
    }

    private boolean writeDetails(Light light, boolean anyway) throws IOException {
        LightState state = light.state();
        Told before = toldDetails.get(light.name());
        if (before != null && !anyway && before.state().equals(state)) {
            return false;
        }
        Map<String, @Nullable Object> now = details.apply(light);
        toldDetails.put(light.name(), new Told(state, now));
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(now);
        if (before != null) {
            changed.keySet()
                    .removeIf(field -> !field.equals("name")
                            && Objects.equals(now.get(field), before.details().get(field)));
        }
        return changed.size() > 1 && write("details", changed);
    }

    private boolean write(String event, Object data) throws IOException {
        out.write("event: " + event + "\ndata: " + Json.write(data) + "\n\n");
        return true;
    }
}
