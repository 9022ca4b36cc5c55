package org.dimwire.core.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Names;
import org.dimwire.core.config.Problem;
import org.dimwire.core.state.Candidate.Failed;
import org.dimwire.core.state.Candidate.Usable;
import org.dimwire.core.state.DeviceState.Configured;
import org.dimwire.core.state.DeviceState.Connected;
import org.dimwire.core.state.DeviceState.Disconnected;
import org.dimwire.core.state.DeviceState.Holding;
import org.dimwire.core.state.DeviceState.Serving;
import org.dimwire.core.state.DeviceState.Unconfigured;
import org.dimwire.core.state.DeviceState.Untried;

/** The pure function from a device's state, its candidates and the claims to its next state and the way there. */
public final class Reconciler {
    /**
     * What a device could be.
     *
     * @param name what the wanted settings call it
     * @param candidates those of the wanted settings and then those of the last good ones, each the best first
     */
    public record Options(String name, Map<String, String> wanted, List<Candidate> candidates) {}

    private Reconciler() {}

    /** The first candidate that can work serves. If none can, wires that are open are left alone. */
    public static Step next(DeviceState state, Options options, Claims.View claims) {
        List<Failed> passed = new ArrayList<>();
        Set<String> wish = Set.of();
        for (Candidate candidate : options.candidates()) {
            if (!(candidate instanceof Usable usable)) {
                passed.add((Failed) candidate);
                continue;
            }
            Set<String> needs = Claims.of(usable.config(), usable.wiring());
            Optional<Claims.Conflict> conflict = claims.conflict(needs);
            if (conflict.isEmpty()) {
                return serve(state, usable, options, passed, wish);
            }
            if (wish.isEmpty() && usable.config().settings().equals(options.wanted())) {
                wish = needs;
                if (conflict.get().clearing() && state instanceof Configured configured) {
                    return makeWay(configured, wish, conflict.get());
                }
            }
            passed.add(usable.failed(Problem.misconfigured(conflict.get().reason())));
        }
        Problem refusal = chief(passed, options.wanted()).problem();
        DeviceState next = unserved(state, options, passed, claims);
        return new Step(next, retry(passed, next.givenUp()), wish, Optional.of(refusal));
    }

    /** As {@link #next}, but nothing changes unless the wanted settings can serve at once. */
    public static Step trial(DeviceState state, Options options, Claims.View claims) {
        Step step = next(state, options, claims);
        return step.refusal().isEmpty() ? step : new Step(state, List.of(), Set.of(), step.refusal());
    }

    /** The state of a device whose wires have been closed. It keeps its lines, for when it can open them again. */
    public static DeviceState disconnected(DeviceState state, Problem why) {
        return state instanceof Connected connected
                ? new Disconnected(connected.config(), connected.claims(), Optional.of(why))
                : state;
    }

    private static Step serve(
            DeviceState state, Usable usable, Options options, List<Failed> passed, Set<String> wish) {
        DeviceConfig config = usable.config();
        Optional<Problem> refusal = config.settings().equals(options.wanted())
                ? Optional.empty()
                : Optional.of(chief(passed, options.wanted()).problem());
        List<Failed> givenUp = passed.stream()
                .filter(failed -> failed.unopened()
                        .filter(wiring -> overlap(wiring, usable.wiring()))
                        .isPresent())
                .toList();
        Serving next = new Serving(
                config,
                usable.wiring(),
                Claims.of(config, usable.wiring()),
                refusal.map(why -> Problem.misconfigured(why.reason() + " (the last good settings stay)")),
                passed.stream()
                        .filter(failed -> failed.settings().equals(config.settings()))
                        .map(failed -> failed.by() + " is passed over: "
                                + failed.problem().reason().replace(failed.by() + " threw", "it threw"))
                        .toList(),
                givenUp);
        List<Step.Action> actions = new ArrayList<>(rewire(state, usable));
        actions.addAll(retry(passed, givenUp));
        return new Step(next, actions, wish, refusal);
    }

    /** Where it can, the old light stays on until the new lines are known to open. */
    private static List<Step.Action> rewire(DeviceState state, Usable usable) {
        Step.Action open = new Step.Open(usable);
        if (!(state instanceof Connected connected)) {
            return List.of(open);
        }
        if (connected.wiring().equals(usable.wiring())) {
            return List.of();
        }
        return overlap(connected.wiring(), usable.wiring())
                ? List.of(new Step.Close(), open)
                : List.of(open, new Step.Close());
    }

    /** Devices that wait for each other's names or lines get them only if one lets go first. */
    private static Step makeWay(Configured state, Set<String> wish, Claims.Conflict conflict) {
        Set<String> kept = new HashSet<>(state.claims());
        kept.retainAll(wish);
        Optional<Problem> why = Optional.of(Problem.waiting(conflict.reason() + ", which is moving"));
        Optional<Problem> refusal = Optional.of(Problem.misconfigured(conflict.reason()));
        if (state instanceof Connected open && kept.containsAll(open.wiring().lines())) {
            return new Step(
                    new Holding(open.config(), open.wiring(), kept, why, open.givenUp()), List.of(), wish, refusal);
        }
        return new Step(new Disconnected(state.config(), kept, why), List.of(new Step.Close()), wish, refusal);
    }

    private static DeviceState unserved(DeviceState state, Options options, List<Failed> passed, Claims.View claims) {
        Failed wanted = chief(passed, options.wanted());
        Problem refusal = wanted.problem();
        if (!worthKeeping(state, passed) && wanted.config().isPresent() && refusal.status() != Status.MISCONFIGURED) {
            Set<String> names = Claims.namesOf(wanted.config().get());
            Optional<Claims.Conflict> conflict = claims.conflict(names);
            if (conflict.isEmpty()) {
                return new Untried(wanted.config().get(), names, Optional.of(refusal));
            }
            refusal = Problem.misconfigured(conflict.get().reason());
        }
        if (!(state instanceof Configured configured)) {
            Set<String> name = Set.of(Claims.name(options.name()));
            boolean named =
                    Names.isValid(options.name()) && claims.conflict(name).isEmpty();
            String printable = options.name().replaceAll("[\\p{Cc}\\p{Cf}]", "?");
            return new Unconfigured(printable, options.wanted(), named ? name : Set.of(), Optional.of(refusal));
        }
        DeviceConfig config = configured.config();
        Optional<Problem> why = Optional.of(both(configured, passed, refusal));
        // If it has made way in vain, it takes its names back.
        Set<String> kept = new HashSet<>(state.claims());
        if (claims.conflict(Claims.namesOf(config)).isEmpty()) {
            kept.addAll(Claims.namesOf(config));
        }
        if (state instanceof Connected open) {
            return new Holding(config, open.wiring(), kept, why, open.givenUp());
        }
        return state instanceof Disconnected ? new Disconnected(config, kept, why) : new Untried(config, kept, why);
    }

    /** Settings that have worked are, unless their lines or names have gone to another device in a move. */
    private static boolean worthKeeping(DeviceState state, List<Failed> passed) {
        return state instanceof Connected
                || (state instanceof Disconnected dark
                        && chief(passed, dark.config().settings()).problem().status() != Status.MISCONFIGURED);
    }

    /** What is wrong with the last good settings, and with the wanted ones. */
    private static Problem both(Configured state, List<Failed> passed, Problem refusal) {
        Problem old = chief(passed, state.config().settings()).problem();
        return old.reason().equals(refusal.reason()) || old.status() == Status.MISCONFIGURED
                ? refusal
                : new Problem(old.status(), old.reason() + "; and in its new settings, " + refusal.reason());
    }

    /** Of the failures of some settings, the best one that a driver accepted, or else the best. */
    private static Failed chief(List<Failed> passed, Map<String, String> settings) {
        return passed.stream()
                .filter(failed -> failed.settings().equals(settings))
                .min(Comparator.comparing(failed -> failed.config().isEmpty()))
                .orElseThrow();
    }

    private static List<Step.Action> retry(List<Failed> passed, List<Failed> givenUp) {
        Stream<Failed> ofHardware = passed.stream()
                .filter(failed ->
                        failed.config().isPresent() && failed.problem().status() == Status.FAULT);
        return ofHardware.allMatch(givenUp::contains) ? List.of() : List.of(new Step.Retry());
    }

    private static boolean overlap(Wiring one, Wiring other) {
        return !Collections.disjoint(one.lines(), other.lines());
    }
}
