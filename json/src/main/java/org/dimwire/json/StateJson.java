package org.dimwire.json;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;

/**
 * A light's state as clients are told it. {@code brightness} is what was asked for, because clients add their steps to
 * it, and a step that ends on the same level would otherwise be lost. {@code milliamps} is the level reached.
 *
 * @param state what the light is doing
 * @param requested see {@link Light#requestedPercent}
 */
public record StateJson(LightState state, double requested) {
    /** Home Assistant's own scale, so that it has nothing to round. */
    public static final int FULL_BRIGHTNESS = 255;

    /** Home Assistant's name for no effect. */
    static final String NO_EFFECT = "off";

    /** The light as it is now. It never waits. */
    public static StateJson of(Light light) {
        return new StateJson(light.state(), light.requestedPercent());
    }

    /** Whether a fade is running. */
    public boolean fading() {
        return state.effect().equals("fade");
    }

    /** A fade counts as its target, and a pattern is on in its dark steps too. */
    public boolean on() {
        return fading() ? requested > 0 : state.lit() || playing();
    }

    /** A new map for {@link Json#write}, which the caller may add to. It stays the same while a pattern plays. */
    public Map<String, Object> fields() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("state", on() ? "ON" : "OFF");
        if (!on()) {
            json.put("brightness", 0L);
        } else if (requested > 0) {
            json.put("brightness", lit(requested));
        } else if (!playing()) {
            // It is lit though it was asked to be off.
            json.put("brightness", lit(state.percent()));
        }
        if (!playing()) {
            json.put("milliamps", Math.round(state.current().toMilliamps() * 1000) / 1000.0);
        }
        json.put("color_mode", "brightness");
        json.put("effect", playing() ? state.effect() : NO_EFFECT);
        json.put("status", state.status().toString());
        if (!state.reason().isEmpty()) {
            json.put("reason", state.reason());
        }
        return json;
    }

    /** The JSON text. */
    @Override
    public String toString() {
        return Json.write(fields());
    }

    private boolean playing() {
        return !state.effect().isEmpty() && !fading();
    }

    private static long lit(double percent) {
        return Math.max(1, Math.round(percent * FULL_BRIGHTNESS / 100));
    }
}
