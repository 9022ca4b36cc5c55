package org.dimwire.core.state;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;

/** Where a device stands. {@link Reconciler} leads from one state to the next. */
public sealed interface DeviceState {
    /** The device's name, which may be a bad one while it is {@link Unconfigured}. */
    String name();

    /** The names and lines that no other device may have. */
    Set<String> claims();

    Optional<Problem> problem();

    /** The settings to fall back on. */
    default Optional<DeviceConfig> lastGood() {
        return this instanceof Configured configured ? Optional.of(configured.config()) : Optional.empty();
    }

    /** Better candidates that would not open, and cost a blink to try. They are left alone while the wires work. */
    default List<Candidate.Failed> givenUp() {
        return List.of();
    }

    /** Whether it holds its name, so that its lights may be services. */
    default boolean named() {
        return claims().containsAll(lastGood().map(Claims::namesOf).orElse(Set.of(Claims.name(name()))));
    }

    /** A driver has accepted some settings, so the lights have their names and levels. */
    sealed interface Configured extends DeviceState {
        DeviceConfig config();

        @Override
        default String name() {
            return config().name();
        }
    }

    /** The wires are open. */
    sealed interface Connected extends Configured {
        Wiring wiring();
    }

    /** No driver has accepted any settings. It has one light, to tell why. */
    record Unconfigured(String name, Map<String, String> settings, Set<String> claims, Optional<Problem> problem)
            implements DeviceState {}

    /** These settings have never opened their lines, so any others that a driver accepts replace them. */
    record Untried(DeviceConfig config, Set<String> claims, Optional<Problem> problem) implements Configured {}

    /**
     * It takes commands.
     *
     * @param problem present if it works with the last good settings, and not the wanted ones
     * @param warnings of better drivers and transports that do not work
     */
    record Serving(
            DeviceConfig config,
            Wiring wiring,
            Set<String> claims,
            Optional<Problem> problem,
            List<String> warnings,
            List<Candidate.Failed> givenUp)
            implements Connected {}

    /** No candidate works at present, but the wires do. It holds its level, and can be switched off. */
    record Holding(
            DeviceConfig config,
            Wiring wiring,
            Set<String> claims,
            Optional<Problem> problem,
            List<Candidate.Failed> givenUp)
            implements Connected {}

    /** It has lost its wires or given them up, and is dark. */
    record Disconnected(DeviceConfig config, Set<String> claims, Optional<Problem> problem) implements Configured {}

    /** It is dark for good. */
    record Stopped(String name, Set<String> claims) implements DeviceState {
        @Override
        public Optional<Problem> problem() {
            return Optional.of(Problem.waiting("Dimwire is stopping"));
        }
    }
}
