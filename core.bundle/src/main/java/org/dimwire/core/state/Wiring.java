package org.dimwire.core.state;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Current;
import org.dimwire.core.config.Claim;
import org.dimwire.core.config.DeviceConfig;

/**
 * Everything that decides which lines a device pulses and how its chip counts. While a device's wiring stays equal, its
 * wires stay open and the chip's counter stays known, so the light does not blink.
 *
 * @param transportId the service id of the transport that opens the lines
 * @param settings the keys that the transport asked for, with the answers that it got
 */
public record Wiring(
        long transportId, List<String> lines, Map<String, Set<String>> settings, String chipName, Protocol protocol) {

    /** A chip's description without what is only displayed: ratings, typical currents, group names and sizes. */
    public record Protocol(Timing timing, Chip.Edge countsOn, Optional<Chip.Pwm> pwm, List<Counter> counters) {}

    public record Counter(String pin, List<Current> currents, boolean wraps) {}

    public static Wiring of(
            DeviceConfig config, long transportId, List<String> lines, Map<String, Set<String>> answers) {
        Chip chip = config.chip();
        // Replace earliestShutdown by maxLow, so that wirings which differ only in it are equal and the wires stay
        // open. That is safe, because earliestShutdown only affects how bright the LEDs are after a pulse that lasted
        // too long.
        Timing timing = chip.timing().earliestShutdown(chip.timing().maxLow());
        List<Counter> counters = chip.groups().stream()
                .map(group -> new Counter(
                        group.pin(), group.steps().currents(), group.steps().wraps()))
                .toList();
        return new Wiring(
                transportId,
                List.copyOf(lines),
                answers,
                config.chipName(),
                new Protocol(timing, chip.countsOn(), chip.pwm(), counters));
    }

    public List<Claim> claims() {
        return lines.stream().map(Claim::line).toList();
    }

    public boolean sharesALineWith(Wiring other) {
        return !Collections.disjoint(lines, other.lines);
    }
}
