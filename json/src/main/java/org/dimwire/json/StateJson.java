package org.dimwire.json;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;

/**
 * A light's state as it is reported to MQTT and web clients.
 *
 * <p>The field {@code milliamps} is the level that the chip has reached. The field {@code brightness} is the level that
 * was requested. Clients dim by adding a step to the reported brightness, so if it were rounded to the chip's levels, a
 * small step would never get the light to the next level.
 *
 * @param state what the light is doing
 * @param requested see {@link Light#requestedPercent}
 */
public record StateJson(LightState state, double requested) {
    /** The brightness at 100 %. Home Assistant uses the same scale, so it does not have to round. */
    public static final int FULL_BRIGHTNESS = 255;

    /** Home Assistant's name for no effect. */
    static final String NO_EFFECT = "off";

    /** Reads the light's present state, without blocking. */
    public static StateJson of(Light light) {
        return new StateJson(light.state(), light.requestedPercent());
    }

    /**
     * Whether to report the light as ON. During a fade it is ON if the fade ends above zero. While it plays a pattern it
     * is ON even during the dark steps. Otherwise it is ON if it is lit.
     */
    public boolean on() {
        return state.fading() ? requested > 0 : state.lit() || state.playing();
    }

    /**
     * Returns the JSON fields in a new map, which the caller may add to. The fields leave out the changing level of a
     * pattern, so that clients do not get a message for each of its steps.
     */
    public Map<String, Object> fields() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("state", on() ? "ON" : "OFF");
        if (!on()) {
            json.put("brightness", 0L);
        } else if (requested > 0) {
            json.put("brightness", litBrightness(requested));
        } else if (!state.playing()) {
            // The light is still lit although off was requested, so report the level that it really has.
            json.put("brightness", litBrightness(state.percent()));
        }
        if (!state.playing()) {
            json.put("milliamps", Math.round(state.current().toMilliamps() * 1000) / 1000.0);
        }
        json.put("color_mode", "brightness");
        json.put("effect", state.playing() ? state.effect() : NO_EFFECT);
        json.put("status", state.status().toString());
        if (!state.reason().isEmpty()) {
            json.put("reason", state.reason());
        }
        return json;
    }

    /** Returns the state as JSON text. */
    @Override
    public String toString() {
        return Json.write(fields());
    }

    private static long litBrightness(double percent) {
        return Math.max(1, Math.round(percent * FULL_BRIGHTNESS / 100));
    }
}
