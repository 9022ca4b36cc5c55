package org.dimwire.web;

import static javax.servlet.http.HttpServletResponse.SC_NOT_FOUND;
import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.DeviceInfo;
import org.dimwire.api.Light;
import org.dimwire.api.sim.Simulator;
import org.dimwire.json.Command;
import org.dimwire.json.Json;
import org.dimwire.json.StateJson;
import org.dimwire.support.Encodings;
import org.dimwire.support.Text;
import org.dimwire.web.CommandOrder.Stamp;
import org.jspecify.annotations.Nullable;

/** Maps each path and method of the JSON API to its action. {@link EventStreams} serves the path {@code events}. */
final class Routes {
    /** This stall is longer than any of the five chips allows for a pulse, but too short to be sure to shut it down. */
    private static final Duration STALL = Duration.ofNanos(600_000);

    /** Carries out one call. It throws an {@link HttpError}, or lets an exception of the Dimwire API pass. */
    interface Action {
        /** Returns the value to send as JSON, or null for the status 204 No Content. */
        @Nullable
        Object answer(byte[] body);
    }

    /** Wraps an answer that is sent with the status 201 Created. */
    record Created(Object content) {}

    /** Wraps an answer that is sent with this value in the header {@code ETag}. */
    record Tagged(Object content, String tag) {}

    private final Lights lights;
    private final Details details;
    private final Services services;
    private final DeviceRoutes devices;
    private final CommandOrder order = new CommandOrder();

    Routes(Lights lights, Details details, Services services) {
        this.lights = lights;
        this.details = details;
        this.services = services;
        devices = new DeviceRoutes(services);
    }

    /** Returns the actions of a path such as {@code lights/hall}, keyed by HTTP method. */
    Map<String, Action> at(String path, Optional<Stamp> stamp, Optional<IfMatch> condition) {
        String[] parts = path.split("/", 3);
        String name = parts.length > 1 ? parts[1] : "";
        String form = parts[0] + (name.isEmpty() ? "" : "/NAME") + (parts.length > 2 ? "/" + parts[2] : "");
        return switch (form) {
            case "lights" ->
                Map.of("GET", body -> lights.all().stream().map(Routes::state).toList());
            case "lights/NAME" -> Map.of("GET", body -> state(light(name)), "POST", body -> command(name, body, stamp));
            case "lights/NAME/details" -> Map.of("GET", body -> details.of(light(name)));
            case "lights/NAME/resync" -> Map.of("POST", body -> resync(light(name)));
            case "lights/NAME/stall" -> Map.of("POST", body -> stall(light(name)));
            case "off" -> Map.of("POST", body -> allOff(stamp));
            case "catalog" ->
                Map.of("GET", body -> Map.of("chips", services.chips(), "transports", services.transports()));
            case "keys" -> Map.of("GET", body -> keys());
            case "devices" -> Map.of("POST", body -> new Created(devices.add(object(body))));
            case "devices/NAME" ->
                Map.of(
                        "GET", body -> devices.settings(name),
                        "PATCH", body -> devices.configure(name, object(body), condition),
                        "DELETE", body -> devices.remove(name, condition));
            case "devices/NAME/details" -> Map.of("GET", body -> devices.details(name));
            case "simulator/NAME" -> Map.of("POST", body -> disturb(name, body));
            case "simulator/NAME/waveform" -> Map.of("GET", body -> waveform(name));
            default -> throw new HttpError(SC_NOT_FOUND, "the API has no " + Text.quote(path));
        };
    }

    private Map<String, Object> command(String name, byte[] body, Optional<Stamp> stamp) {
        Light light = light(name);
        Command command = Command.parse(body);
        stamp.ifPresentOrElse(given -> order.apply(given, command, light), () -> command.applyTo(light));
        Map<String, Object> state = state(light);
        List<String> warnings = new ArrayList<>(command.warnings());
        warnings.addAll(AllOff.unstored(List.of(light)));
        if (!warnings.isEmpty()) {
            state.put("warnings", warnings);
        }
        return state;
    }

    private @Nullable Object allOff(Optional<Stamp> stamp) {
        stamp.ifPresent(order::noteAllOff);
        List<String> warnings = AllOff.switchOff(services::allOff, lights.all());
        return warnings.isEmpty() ? null : Map.of("warnings", warnings);
    }

    private List<Map<String, Object>> keys() {
        List<String> installed = new ArrayList<>(services.chips());
        installed.addAll(services.transports());
        return KeyDescription.toJson(services.keys(), services.keyUsers(), installed);
    }

    private Map<String, Object> waveform(String device) {
        Map<String, Object> json = SimulatorJson.waveform(simulatorOf(device), device);
        List<Light> groups = details.device(device).map(DeviceInfo::lights).orElse(List.of());
        json.put("lights", groups.stream().map(Light::name).toList());
        return json;
    }

    private static Map<String, Object> resync(Light light) {
        light.resync();
        return state(light);
    }

    /** Has a simulated light's level sent again with one pulse too long. No stall is left waiting for a later pulse. */
    private Map<String, Object> stall(Light light) {
        String device = light.info().device();
        Simulator simulator = simulatorOf(device);
        long recoveries = light.info().recoveries();
        simulator.stall(device, 1, STALL);
        try {
            light.resync();
        } finally {
            simulator.stall(device, 1, Duration.ZERO);
        }
        if (light.info().recoveries() == recoveries) {
            throw new IllegalArgumentException(light.name()
                    + ": the chip reaches its present level without a pulse, so there is none to stall; "
                    + (light.state().lit() ? "choose a lower level" : "try it while the light is lit"));
        }
        return state(light);
    }

    private Map<String, @Nullable Object> disturb(String name, byte[] body) {
        Simulator simulator = simulatorOf(name);
        SimulatorJson.apply(object(body), simulator, name);
        lights.signalChange();
        return SimulatorJson.chip(simulator, name);
    }

    private Light light(String name) {
        return lights.find(name).orElseThrow(() -> {
            String hint = Text.nearest(
                            name, lights.all().stream().map(Light::name).toList())
                    .map(near -> "; did you mean " + near + "?")
                    .orElse("");
            return new HttpError(SC_NOT_FOUND, "no light is named " + Text.quote(name) + hint);
        });
    }

    private Simulator simulatorOf(String name) {
        Simulator simulator = services.simulator()
                .orElseThrow(() -> new HttpError(SC_SERVICE_UNAVAILABLE, "the simulator is not running"));
        HttpError.requireFound(() -> simulator.conditions(name));
        return simulator;
    }

    private static Map<String, Object> state(Light light) {
        return Lights.stateWithName(StateJson.of(light));
    }

    private static Map<String, @Nullable Object> object(byte[] body) {
        return Json.readObject(Encodings.decode(body));
    }
}
