package org.dimwire.web;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dimwire.api.DeviceInfo;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightState;
import org.dimwire.api.sim.CurrentRange;
import org.dimwire.api.sim.Fault;
import org.dimwire.api.sim.Power;
import org.dimwire.api.sim.Simulator;
import org.dimwire.api.units.Current;
import org.jspecify.annotations.Nullable;

/**
 * Builds the JSON of a light's details, which is everything that the page shows besides the light's state. Every field
 * is always present, so that {@link EventWriter} can compare two results field by field.
 */
final class Details {
    /** Currents that differ by less than this are the same. */
    private static final long ROUNDING_NANOAMPS = 5_000;

    private final Mismatches<Light> mismatches = new Mismatches<>(System::nanoTime);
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
        Optional<DeviceInfo> device = device(info.device());
        LightState state = light.state();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", light.name());
        json.put("device", info.device());
        json.put("chip", info.chip());
        json.put("driver", info.driver());
        json.put("transport", info.transport());
        json.put("lines", info.lines());
        json.put("notes", info.notes());
        json.put("warnings", device.map(DeviceInfo::warnings).orElse(List.of()));
        json.put("handle", device.map(DeviceInfo::handle).orElse(null));
        json.put("group", device.map(known -> known.lights().indexOf(light)).orElse(null));
        json.put("levels", milliamps(info.levels()));
        json.put("milliamps", state.current().toMilliamps());
        json.put("resume", light.resumesAt().toString());
        json.put("fading", state.fading());
        json.put("target", light.target().toMilliamps());
        json.put("channels", info.channels());
        json.put("leds", milliamps(Collections.nCopies(info.channels().size(), state.current())));
        json.put("working", Collections.nCopies(info.channels().size(), true));
        json.put("mismatch", false);
        json.put("recoveries", info.recoveries());
        json.put("passages", info.passages().count());
        json.put("longest_passage", seconds(info.passages().longest()));
        json.put("simulator", null);
        if (info.transport().equals("sim")) {
            simulator.get().ifPresent(present -> addSimulated(present, light, info, state, json));
        }
        return json;
    }

    /** Returns nothing if the device has just been removed, or Configuration Admin is not running. */
    Optional<DeviceInfo> device(String name) {
        try {
            return devices.get().map(all -> all.device(name));
        } catch (IllegalArgumentException justRemoved) {
            return Optional.empty();
        }
    }

    /**
     * Adds the simulated chip, and replaces {@code leds} with the currents that really flow in it. After a brown-out or
     * a fault they differ from the level that Dimwire has set.
     */
    private void addSimulated(
            Simulator chips, Light light, LightInfo info, LightState state, Map<String, @Nullable Object> json) {
        try {
            List<Current> leds = flowing(chips, info, state.current());
            List<Integer> broken =
                    chips.faults(info.device()).stream().map(Fault::channel).toList();
            List<Boolean> working = info.channels().stream()
                    .map(channel -> !broken.contains(channel))
                    .toList();
            boolean differs = IntStream.range(0, leds.size())
                    .filter(working::get)
                    .mapToLong(led -> leds.get(led).nanoamps())
                    .max()
                    .stream()
                    .anyMatch(most -> Math.abs(most - state.current().nanoamps()) >= ROUNDING_NANOAMPS);
            json.put("simulator", SimulatorJson.chip(chips, info.device()));
            json.put("leds", milliamps(leds));
            json.put("working", working);
            json.put("mismatch", mismatches.confirm(light, differs, state.fading() || state.playing()));
        } catch (IllegalArgumentException noChip) {
            // The simulator has no chip for a device until the device has opened its wires for the first time.
        }
    }

    /** The current in each of the light's channels. It is taken to be {@code set} if the simulator cannot tell. */
    private static List<Current> flowing(Simulator chips, LightInfo info, Current set) {
        List<Current> all = chips.power(info.device()).map(Power::channels).orElse(List.of());
        List<Integer> channels = info.channels();
        if (channels.stream().allMatch(channel -> channel <= all.size())) {
            return channels.stream().map(channel -> all.get(channel - 1)).toList();
        }
        List<CurrentRange> groups = chips.leds(info.device());
        return Collections.nCopies(
                channels.size(), groups.size() == 1 ? groups.get(0).most() : set);
    }

    private static List<Double> milliamps(List<Current> currents) {
        return currents.stream().map(Current::toMilliamps).toList();
    }
}
