package org.dimwire.web;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.sim.CurrentRange;
import org.dimwire.api.sim.Power;
import org.dimwire.api.sim.Simulator;
import org.dimwire.api.units.Current;
import org.jspecify.annotations.Nullable;

/**
 * Builds the JSON of a light's details, which is everything that the page shows besides the light's state. Every field
 * is always present, so that {@link EventWriter} can compare two results field by field.
 */
final class Details {
    private final Supplier<Optional<Devices>> devices;
    private final Supplier<Optional<Simulator>> simulator;

    Details(Supplier<Optional<Devices>> devices, Supplier<Optional<Simulator>> simulator) {
        this.devices = devices;
        this.simulator = simulator;
    }

    static double seconds(Duration time) {
        return time.toNanos() / 1e9;
    }

    Map<String, @Nullable Object> of(Light light) {
        LightInfo info = light.info();
        LightState state = light.state();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", light.name());
        json.put("device", info.device());
        json.put("chip", info.chip());
        json.put("driver", info.driver());
        json.put("transport", info.transport());
        json.put("lines", info.lines());
        json.put("notes", info.notes());
        json.put("warnings", warnings(info.device()));
        json.put("levels", milliamps(info.levels()));
        json.put("milliamps", state.current().toMilliamps());
        json.put("resume", light.resumesAt().toString());
        json.put("fading", state.fading());
        json.put("channels", info.channels());
        json.put("leds", milliamps(Collections.nCopies(info.channels().size(), state.current())));
        json.put("recoveries", info.recoveries());
        json.put("passages", info.passages().count());
        json.put("longest_passage", seconds(info.passages().longest()));
        json.put("simulator", null);
        if (info.transport().equals("sim")) {
            simulator.get().ifPresent(present -> addSimulated(present, info, json));
        }
        return json;
    }

    private List<String> warnings(String device) {
        try {
            return devices.get().map(all -> all.device(device).warnings()).orElse(List.of());
        } catch (IllegalArgumentException justRemoved) {
            return List.of();
        }
    }

    /**
     * Adds the simulated chip, and replaces {@code leds} with the currents that really flow in it. After a brown-out or
     * a fault they differ from the level that Dimwire has set.
     */
    private static void addSimulated(Simulator simulator, LightInfo info, Map<String, @Nullable Object> json) {
        try {
            json.put("simulator", SimulatorJson.chip(simulator, info.device()));
            List<Current> flowing =
                    simulator.power(info.device()).map(Power::channels).orElse(List.of());
            List<CurrentRange> groups = simulator.leds(info.device());
            List<Integer> channels = info.channels();
            if (channels.stream().allMatch(channel -> channel <= flowing.size())) {
                json.put(
                        "leds",
                        milliamps(channels.stream()
                                .map(channel -> flowing.get(channel - 1))
                                .toList()));
            } else if (groups.size() == 1) {
                json.put(
                        "leds",
                        milliamps(Collections.nCopies(
                                channels.size(), groups.get(0).most())));
            }
        } catch (IllegalArgumentException noChip) {
            // The simulator has no chip for a device until the device has opened its wires for the first time.
        }
    }

    private static List<Double> milliamps(List<Current> currents) {
        return currents.stream().map(Current::toMilliamps).toList();
    }
}
