package org.dimwire.core.device;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.core.config.AskedSettings;
import org.dimwire.core.config.Catalog;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Keys;
import org.dimwire.core.config.Names;
import org.dimwire.core.config.Origin;
import org.dimwire.core.config.Problem;
import org.dimwire.core.config.Providers.Installed;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.state.Options;
import org.dimwire.core.state.Wiring;
import org.dimwire.support.OrderingCode;
import org.dimwire.support.Text;
import org.dimwire.support.Typed;

/**
 * Asks the installed drivers and transports what they make of a device's settings. A resolver claims no line and sends
 * no pulse. It calls other bundles' code, so use it with no lock held.
 */
final class Resolver {
    /** The way to open some wires, with the label of the transport that offers it. */
    record Route(String transport, Transport.Route route) {}

    /** A failed attempt to open the wires of a state, with the time of the failure. */
    record Unopened(DeviceState state, Problem problem, long time) {
        Wiring wiring() {
            return state.wiring().orElseThrow();
        }

        /** Wires are not tried again if that means closing the working wires, because the light would blink. */
        boolean isRetried(DeviceState now) {
            return now.wiring()
                    .filter(open -> !open.equals(wiring()) && open.sharesALineWith(wiring()))
                    .isEmpty();
        }
    }

    /**
     * A driver, or a driver and a transport, that did not work.
     *
     * @param warning what to tell the user if another driver or transport works in their place
     */
    private record Failure(DeviceState state, String warning) {
        Failure(DeviceState state, String who, Problem why) {
            this(state, who + " is passed over: " + why.reason());
        }
    }

    private final String pid;
    private final DeviceState now;
    private final Catalog catalog;
    private final List<Unopened> unopened;
    private final Map<Wiring, Route> routes = new HashMap<>();
    private boolean hardwareFailed;

    Resolver(String pid, DeviceState now, Catalog catalog, List<Unopened> unopened) {
        this.pid = pid;
        this.now = now;
        this.catalog = catalog;
        this.unopened = unopened;
    }

    /** Resolves the wanted settings, and the last good settings if those differ. */
    Options options(Map<String, String> wanted) {
        Optional<Map<String, String>> lastGood = now.config().map(DeviceConfig::settings);
        return new Options(
                now,
                resolve(wanted),
                lastGood.filter(old -> !old.equals(wanted)).map(this::resolve),
                unopened.stream()
                        .filter(tried ->
                                tried.isRetried(now) && tried.state().settings().equals(wanted))
                        .map(Unopened::state)
                        .findFirst());
    }

    /** The route that opens a resolved state's wires, or empty if the state needs no new wires. */
    Optional<Route> routeTo(DeviceState state) {
        return state.wiring()
                .filter(wiring -> !state.wiring().equals(now.wiring()))
                .map(routes::get);
    }

    /** Whether hardware was missing or would not open. Hardware gives no sign when it is back, so it must be polled. */
    boolean hardwareFailed() {
        return hardwareFailed;
    }

    /** The state that the best working driver and transport would give, or else a state that says why none works. */
    DeviceState resolve(Map<String, String> values) {
        String name = Names.ofDevice(pid, values);
        String unreadable = values.get(Typed.UNREADABLE);
        if (unreadable != null) {
            return undescribed(values, Problem.misconfigured(unreadable));
        }
        try {
            Settings settings = new AskedSettings(values);
            Names.check(name);
            String chip =
                    settings.parse("chip", "a part number" + catalog.drivers().available(), this::chipName);
            String transport = settings.parse(
                    "transport",
                    "a transport" + catalog.transports().available(),
                    catalog.transports().spelling());
            return resolve(
                    values, chip, (driver, origin) -> DeviceConfig.read(values, name, chip, driver, origin, transport));
        } catch (IllegalArgumentException wrong) {
            return undescribed(values, Problem.thrownBy("Dimwire", wrong));
        }
    }

    private DeviceState resolve(
            Map<String, String> values, String chip, BiFunction<LedDriver, Origin, DeviceConfig> read) {
        List<Failure> failures = new ArrayList<>();
        for (Installed<LedDriver> driver : catalog.drivers().named(chip)) {
            try {
                DeviceState state = route(
                        read.apply(
                                driver.service(),
                                Origin.installed(driver.provider().origin())),
                        failures);
                if (state.connected()) {
                    return state;
                }
            } catch (Throwable thrown) {
                DeviceState failed = undescribed(values, Problem.thrownBy(driver.label(), thrown));
                failures.add(new Failure(failed, driver.label(), Keys.explain(Problem.thrownBy("it", thrown), values)));
            }
        }
        DeviceState failed = mostTelling(failures)
                .orElseGet(() -> undescribed(values, catalog.drivers().missing(chip)));
        // If no driver works, use the chip's last description, so that a new limit still applies and the light can
        // return to its level. Do not use it for new settings that a driver has refused.
        boolean refused = failed.has(Status.MISCONFIGURED) && !values.equals(now.settings());
        Optional<LedDriver> remembered = now.config().flatMap(config -> config.rememberedDriver(chip, values));
        if (failed.config().isPresent() || refused || remembered.isEmpty()) {
            return failed;
        }
        Origin origin = now.config().orElseThrow().origin().asRemembered();
        DeviceState standIn = route(read.apply(remembered.get(), origin), new ArrayList<>());
        return standIn.connected() ? standIn.with(failed.problem().orElseThrow()) : standIn;
    }

    /**
     * Finds the part number in a typed ordering code. The device's present chip counts as installed even while its
     * driver is being updated, or else a driver whose name is a prefix of the code would take over.
     */
    private String chipName(String typed) {
        List<String> known = new ArrayList<>(catalog.drivers().names());
        now.config().ifPresent(config -> known.add(config.chipName()));
        return OrderingCode.partOf(typed, known).orElse(Text.partNumber(typed));
    }

    /** Finds the best transport that works, and adds each transport that fails to {@code failures}. */
    private DeviceState route(DeviceConfig config, List<Failure> failures) {
        List<Installed<Transport>> transports = catalog.transports().named(config.transport());
        if (transports.isEmpty()) {
            Problem missing = catalog.transports().missing(config.transport());
            failures.add(new Failure(DeviceState.dark(config, missing), missing.reason()));
        }
        for (Installed<Transport> transport : transports) {
            Optional<Problem> problem;
            try {
                Wiring wiring = wiring(config, transport);
                problem = Keys.check(
                                config,
                                wiring.settings().keySet(),
                                catalog.transports().names())
                        .or(() -> unopened.stream()
                                .filter(tried -> tried.wiring().equals(wiring)
                                        && tried.state().settings().equals(config.settings()))
                                .map(Unopened::problem)
                                .findFirst());
                if (problem.isEmpty()) {
                    return DeviceState.of(
                            config,
                            Optional.of(wiring),
                            failures.stream().map(Failure::warning).toList());
                }
            } catch (Throwable thrown) {
                problem = Optional.of(Keys.explain(Problem.thrownBy(transport.label(), thrown), config.settings()));
            }
            hardwareFailed |= problem.get().status() == Status.FAULT;
            String who = "the driver " + config.origin().driver() + " with " + transport.label();
            failures.add(new Failure(DeviceState.dark(config, problem.get()), who, problem.get()));
        }
        return mostTelling(failures).orElseThrow();
    }

    private Wiring wiring(DeviceConfig config, Installed<Transport> transport) throws IOException {
        long id = transport.provider().id();
        // A route depends only on the device's name and its Wiring. If neither has changed, keep the open wires.
        Optional<Wiring> unchanged = now.wiring()
                .filter(open -> now.name().equals(config.name())
                        && hasSameText(open.settings().keySet(), config))
                .filter(open -> open.equals(Wiring.of(config, id, open.lines(), open.settings())));
        if (unchanged.isPresent()) {
            return unchanged.get();
        }
        AskedSettings settings = new AskedSettings(config.settings());
        Transport.Route route = transport
                .service()
                .route(new Transport.Device(config.name(), config.chipName(), config.chip(), settings));
        Wiring wiring = Wiring.of(config, id, route.lines(), settings.answers());
        routes.putIfAbsent(wiring, new Route(transport.label(), route));
        return wiring;
    }

    private boolean hasSameText(Set<String> keys, DeviceConfig config) {
        Map<String, String> before = now.config().orElseThrow().settings();
        return keys.stream()
                .allMatch(
                        key -> Objects.equals(before.get(key), config.settings().get(key)));
    }

    private DeviceState undescribed(Map<String, String> values, Problem problem) {
        return DeviceState.unconfigured(Names.ofDevice(pid, values), values, Keys.explain(problem, values));
    }

    /** The first failure in which a driver had accepted the settings, or else the first failure of all. */
    private static Optional<DeviceState> mostTelling(List<Failure> failures) {
        return failures.stream()
                .map(Failure::state)
                .min(Comparator.comparing(state -> state.config().isEmpty()));
    }
}
