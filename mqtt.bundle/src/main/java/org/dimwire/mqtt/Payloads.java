package org.dimwire.mqtt;

import com.grack.nanojson.JsonWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dimwire.api.LightState;

/** What is published, in the terms of Home Assistant's MQTT light with {@code schema: json}. */
final class Payloads {
    static final String ONLINE = "online";
    static final String OFFLINE = "offline";

    /** Home Assistant's own scale, so that it has nothing to round. */
    static final int FULL_BRIGHTNESS = 255;

    /** Home Assistant's name for no effect. */
    static final String NO_EFFECT = "off";

    private Payloads() {}

    static boolean fading(LightState light) {
        return light.effect().equals("fade");
    }

    /** A pattern has no one level and is on in its dark steps too, so its payload stays the same while it plays. */
    static String state(LightState light) {
        boolean pattern = !light.effect().isEmpty() && !fading(light);
        boolean on = light.lit() || !light.effect().isEmpty();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("state", on ? "ON" : "OFF");
        if (!pattern) {
            json.put("brightness", on ? Math.max(1, Math.round(light.percent() * FULL_BRIGHTNESS / 100)) : 0);
            json.put("milliamps", Math.round(light.current().toMilliamps() * 1000) / 1000.0);
        }
        json.put("color_mode", "brightness");
        json.put("effect", pattern ? light.effect() : NO_EFFECT);
        json.put("status", light.status().toString());
        if (!light.reason().isEmpty()) {
            json.put("reason", light.reason());
        }
        return JsonWriter.string(json);
    }

    /** Each gateway is one device in Home Assistant, and each of its lights an entity. */
    static String discovery(Topics topics, String name) {
        String id = Topics.id(name);
        return JsonWriter.string()
                .object()
                .value("schema", "json")
                .value("name", name)
                .value("unique_id", topics.client() + "/" + id)
                .value("command_topic", topics.command(id))
                .value("state_topic", topics.state(id))
                .array(
                        "availability",
                        List.of(Map.of("topic", topics.availability()), Map.of("topic", topics.availability(id))))
                .value("availability_mode", "all")
                .value("qos", 1)
                .array("supported_color_modes", List.of("brightness"))
                .value("brightness_scale", FULL_BRIGHTNESS)
                .value("effect", true)
                .array("effect_list", Command.EFFECTS)
                .object("device")
                .array("identifiers", List.of(topics.client()))
                .value("name", topics.node())
                .value("model", "Dimwire gateway")
                .end()
                .object("origin", Map.of("name", "Dimwire"))
                .end()
                .done();
    }
}
