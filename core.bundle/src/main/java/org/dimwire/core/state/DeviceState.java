package org.dimwire.core.state;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Claim;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;
import org.dimwire.support.NameRule;

/**
 * How a device is set up, or how it could be set up.
 *
 * @param name the device's name, which may be invalid while {@code config} is empty
 * @param settings the settings that this state was made from
 * @param config present once a driver has accepted the settings
 * @param wiring present if the wires are open in this state
 * @param claims the names and lines that no other device may have
 * @param problem why the device is not ready
 * @param warnings which better drivers and transports were passed over, and why
 * @param proven whether these settings have had open wires, which makes them the last good settings
 */
public record DeviceState(
        String name,
        Map<String, String> settings,
        Optional<DeviceConfig> config,
        Optional<Wiring> wiring,
        Set<Claim> claims,
        Optional<Problem> problem,
        List<String> warnings,
        boolean proven) {

    /** A device whose settings no driver has accepted. It has one light, which reports the problem. */
    public static DeviceState unconfigured(String name, Map<String, String> settings, Problem problem) {
        return new DeviceState(
                name.replaceAll("[\\p{Cc}\\p{Cf}]", "?"),
                settings,
                Optional.empty(),
                Optional.empty(),
                NameRule.allows(name) ? Set.of(Claim.name(name)) : Set.of(),
                Optional.of(problem),
                List.of(),
                false);
    }

    /** A device that a driver has accepted, and that has no wires. */
    public static DeviceState dark(DeviceConfig config, Problem problem) {
        return of(config, Optional.empty(), List.of()).with(problem);
    }

    public static DeviceState of(DeviceConfig config, Optional<Wiring> wiring, List<String> warnings) {
        Set<Claim> claims = nameClaims(config);
        wiring.ifPresent(open -> claims.addAll(open.claims()));
        return new DeviceState(
                config.name(),
                config.settings(),
                Optional.of(config),
                wiring,
                claims,
                Optional.empty(),
                warnings,
                wiring.isPresent());
    }

    public boolean connected() {
        return wiring.isPresent();
    }

    /** Whether commands may light the LEDs. While the driver is missing, a connected device only keeps its level. */
    public boolean takesCommands() {
        return connected() && !config.orElseThrow().origin().remembered();
    }

    /** Whether the device holds its names, so that its lights may be registered as services. */
    public boolean named() {
        return claims.containsAll(config.map(DeviceState::nameClaims).orElse(Set.of(Claim.name(name))));
    }

    public boolean has(Status status) {
        return problem.isPresent() && problem.get().status() == status;
    }

    public DeviceState with(Problem why) {
        return new DeviceState(name, settings, config, wiring, claims, Optional.of(why), warnings, proven);
    }

    /** The state after the wires were closed. The device keeps its claims, so that it can open the same lines again. */
    public DeviceState disconnected(Problem why) {
        return new DeviceState(name, settings, config, Optional.empty(), claims, Optional.of(why), List.of(), proven);
    }

    public DeviceState claiming(Set<Claim> other) {
        return new DeviceState(name, settings, config, wiring, other, problem, warnings, proven);
    }

    /** If the problem is that one of this state's claims is taken, adds the key that asks for that claim. */
    public Problem withKeyOfTakenClaim(Problem why) {
        return why.taken()
                .flatMap(this::keyOf)
                .map(key -> why.blaming(key, why.reason()))
                .orElse(why);
    }

    /** The order of the lines is described at {@code Transport.Route.lines}. */
    private Optional<String> keyOf(Claim claim) {
        if (claim.kind() == Claim.Kind.NAME) {
            return Optional.of("name");
        }
        return wiring.filter(open -> open.lines().contains(claim.text())).flatMap(open -> {
            List<String> pins = config.orElseThrow().chip().pins();
            int index = open.lines().indexOf(claim.text());
            return Optional.of(index < pins.size() ? pins.get(index) : "pwm").filter(open.settings()::containsKey);
        });
    }

    static Set<Claim> nameClaims(DeviceConfig config) {
        Set<Claim> names = new HashSet<>(Set.of(Claim.name(config.name())));
        config.lightNames().values().forEach(light -> names.add(Claim.name(light)));
        return names;
    }
}
