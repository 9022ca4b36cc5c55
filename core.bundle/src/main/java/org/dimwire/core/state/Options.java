package org.dimwire.core.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.Claim;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;

/**
 * The states that a device could move to, and the pure function that picks the next state from them.
 *
 * @param now the device's present state
 * @param wanted the state that the newest settings lead to. If they do not work, it has a problem and no wires.
 * @param fallback the state that the last good settings lead to, if those differ from the newest settings
 * @param unopened the state that the newest settings would have led to if their wires had opened. It is present only
 *     while a failed attempt to open those wires is waiting to be repeated.
 */
public record Options(
        DeviceState now, DeviceState wanted, Optional<DeviceState> fallback, Optional<DeviceState> unopened) {
    /**
     * The claims that other devices should leave to this device. They include lines that have just failed to open.
     * Otherwise two devices that are exchanging pins would return to their old pins between attempts, and blink.
     */
    public Set<Claim> aim() {
        return unopened.filter(failed -> !wanted.connected())
                .orElse(ranked().get(0))
                .claims();
    }

    /** The claims of each possible state, the best first. */
    public List<Set<Claim>> choices() {
        return ranked().stream().map(DeviceState::claims).toList();
    }

    /** The best state that the grant allows. If the result is not the wanted state, its problem says why. */
    public DeviceState next(Allocation.Grant grant) {
        Optional<DeviceState> best = ranked().stream()
                .filter(option -> grant.claims().containsAll(option.claims()))
                .findFirst();
        if (best.equals(Optional.of(wanted))) {
            return wanted;
        }
        Problem why = grant.obstacle()
                .filter(obstacle ->
                        ranked().get(0).equals(wanted) && wanted.config().isPresent())
                .map(wanted::withKeyOfTakenClaim)
                .or(wanted::problem)
                .orElseThrow();
        return best.map(state -> state.with(explain(state, why))).orElseGet(() -> withOnly(grant.claims(), why));
    }

    private List<DeviceState> ranked() {
        List<DeviceState> ranked = new ArrayList<>();
        Stream.concat(Stream.of(wanted), fallback.stream())
                .filter(DeviceState::connected)
                .forEach(ranked::add);
        ranked.add(now.config().map(this::stayingPut).orElseGet(this::unconfigured));
        // The newest settings may be valid, and lack only their transport or their hardware. Rank them above the
        // present state, unless the present settings have worked before. In that case rank them last, so that they are
        // chosen only if the device cannot keep its present name.
        if (!wanted.connected() && wanted.config().isPresent() && !wanted.has(Status.MISCONFIGURED)) {
            ranked.add(now.proven() ? ranked.size() : ranked.size() - 1, wanted);
        }
        return ranked;
    }

    /** The present state. A device that gave up its names for a swap which was then cancelled takes them back. */
    private DeviceState stayingPut(DeviceConfig config) {
        Set<Claim> claims = DeviceState.nameClaims(config);
        claims.addAll(now.claims());
        return now.claiming(claims);
    }

    private DeviceState unconfigured() {
        return DeviceState.unconfigured(
                wanted.name(), wanted.settings(), wanted.problem().orElse(Problem.SETTING_UP));
    }

    /** The present state with only the granted claims. A device that waits for a name keeps its light on. */
    private DeviceState withOnly(Set<Claim> granted, Problem why) {
        DeviceState state = now.config().isPresent() ? now : unconfigured();
        Set<Claim> claims = new HashSet<>(state.claims());
        claims.retainAll(granted);
        boolean keepsWires = why.status() == Status.WAITING
                && now.wiring()
                        .filter(open -> claims.containsAll(open.claims()))
                        .isPresent();
        return (keepsWires ? state.with(why) : state.disconnected(why)).claiming(claims);
    }

    /** Joins what is wrong with the wanted settings to what is wrong with the last good settings. */
    private Problem explain(DeviceState chosen, Problem why) {
        Optional<Problem> ofFallback = fallback.flatMap(DeviceState::problem);
        if (chosen.takesCommands()) {
            return why.restated(Status.MISCONFIGURED, why.reason() + " (the last good settings stay)");
        }
        return ofFallback
                .filter(old ->
                        old.status() != Status.MISCONFIGURED && !old.reason().equals(why.reason()))
                .map(old -> why.restated(old.status(), old.reason() + "; and in its new settings, " + why.reason()))
                .orElse(why);
    }
}
