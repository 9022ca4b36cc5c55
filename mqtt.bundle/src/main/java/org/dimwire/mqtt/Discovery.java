package org.dimwire.mqtt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dimwire.json.Command;
import org.dimwire.json.Json;
import org.dimwire.json.StateJson;

/** Describes a light as Home Assistant's MQTT light with {@code schema: json}, which openHAB reads too. */
final class Discovery {
    private Discovery() {}

    /** Each gateway is one device in Home Assistant, and each of its lights an entity. */
    static String config(Topics topics, String name) {
        String id = Topics.id(name);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("schema", "json");
        json.put("name", name);
        json.put("unique_id", topics.client() + "/" + id);
        json.put("command_topic", topics.command(id));
        json.put("state_topic", topics.state(id));
        json.put(
                "availability",
                List.of(Map.of("topic", topics.availability()), Map.of("topic", topics.availability(id))));
        json.put("availability_mode", "all");
        json.put("qos", 1);
        json.put("supported_color_modes", List.of("brightness"));
        // Home Assistant goes by the colour mode, but without this openHAB makes the light a switch.
        json.put("brightness", true);
        json.put("brightness_scale", StateJson.FULL_BRIGHTNESS);
        json.put("effect", true);
        json.put("effect_list", Command.EFFECTS);
        json.put(
                "device",
                new TreeMap<>(Map.of(
                        "identifiers", List.of(topics.client()), "name", topics.node(), "model", "Dimwire gateway")));
        json.put("origin", Map.of("name", "Dimwire"));
        return Json.write(json);
    }
}
