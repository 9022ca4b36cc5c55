package org.dimwire.core.state;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.DeviceConfig;

/**
 * All that the count depends on. While it stays equal, open wires and the belief about their chip serve on.
 *
 * @param transportId the service that opens the lines
 * @param settings the keys that the transport asked for, with their values
 */
public record Wiring(
        long transportId,
        List<String> lines,
        Map<String, Optional<String>> settings,
        String chipName,
        Protocol protocol) {

    /** A chip's description, without what is only shown: ratings, typical figures, and the groups' names and sizes. */
    public record Protocol(Timing timing, Chip.Edge countsOn, Optional<Chip.Pwm> pwm, List<Counter> counters) {}

    public record Counter(String pin, List<Current> currents, boolean wraps) {}

    public static Wiring of(DeviceConfig config, long transportId, List<String> lines, Set<String> asked) {
        Chip chip = config.chip();
        // The earliest shutdown bears on how dim a recovery is, and on no count.
        Timing timing = chip.timing().earliestShutdown(chip.timing().maxLow());
        List<Counter> counters = chip.groups().stream()
                .map(group -> new Counter(
                        group.pin(), group.steps().currents(), group.steps().wraps()))
                .toList();
        return new Wiring(
                transportId,
                List.copyOf(lines),
                asked.stream()
                        .collect(Collectors.toUnmodifiableMap(
                                Function.identity(),
                                key -> Optional.ofNullable(config.settings().get(key)))),
                config.chipName(),
                new Protocol(timing, chip.countsOn(), chip.pwm(), counters));
    }
}
