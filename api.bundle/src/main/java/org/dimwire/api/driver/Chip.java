package org.dimwire.api.driver;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Frequency;
import org.dimwire.api.units.Voltage;

/**
 * A chip as it is wired, as plain data. Start from {@link #oneWire} or {@link #grouped}.
 *
 * <p>Pins are known by the keys that place them: {@link #ENABLE}, and a key such as {@code pin.enm} for each group
 * with a pin of its own. All of them rest high, and a pulse is a short low.
 *
 * @param timing the limits on the pulses, on every pin
 * @param groups the LEDs that dim together: one group on the enable pin, or named groups on pins of their own
 * @param countsOn the edge of a pulse that steps the counter
 * @param pwm the PWM input, if the chip has one and it is wired
 * @param ratings the recommended operating conditions, if known
 */
public record Chip(Timing timing, List<Group> groups, Edge countsOn, Optional<Pwm> pwm, Optional<Ratings> ratings) {
    /** The key of the pin that enables the chip, and shuts it down when it is held low. */
    public static final String ENABLE = "pin";

    /** An edge of a pulse. */
    public enum Edge {
        /** Its start. */
        FALLING,
        /** Its end. */
        RISING
    }

    /**
     * LEDs that share a counter.
     *
     * @param name what follows the device's name and a dot in the light's name; empty on a one-wire chip
     * @param pin the key of the pin that takes this group's pulses
     * @param leds how many channels the group has
     * @param steps the current after n pulses
     */
    public record Group(String name, String pin, int leds, Steps steps) {
        /** Refuses a name that is not lower-case letters and digits, and a group with no LED. */
        public Group {
            Objects.requireNonNull(steps, "steps");
            if (!name.matches("[a-z0-9]*") || !pin.matches("pin(\\.[a-z0-9]+)?") || leds < 1) {
                throw new IllegalArgumentException("a group has a name such as main, a pin such as pin.enm, and LEDs");
            }
        }
    }

    /**
     * An input that scales the current by its duty.
     *
     * @param frequency what the input is to be driven at
     * @param minDuty the lowest duty that the chip follows at that frequency, above 0 and at most 1
     */
    public record Pwm(Frequency frequency, double minDuty) {
        /** Refuses a duty out of range. */
        public Pwm {
            if (!(minDuty > 0 && minDuty <= 1)) {
                throw new IllegalArgumentException("the lowest duty is above 0 and at most 1, not " + minDuty);
            }
        }
    }

    /**
     * Recommended operating conditions.
     *
     * @param minSupply the lowest supply
     * @param maxSupply the highest supply
     * @param maxCurrent the highest current for each LED; a device whose full scale is above it gets a warning
     */
    public record Ratings(Voltage minSupply, Voltage maxSupply, Current maxCurrent) {}

    /** Refuses a chip that cannot be driven. */
    public Chip {
        groups = List.copyOf(groups);
        Objects.requireNonNull(countsOn, "countsOn");
        Objects.requireNonNull(ratings, "ratings");
        if (timing.shutdown().compareTo(timing.maxLow()) <= 0) {
            throw new IllegalArgumentException("the sure shutdown must be longer than the longest low");
        }
        if (timing.shutdown().compareTo(timing.earliestShutdown()) < 0) {
            throw new IllegalArgumentException("the sure shutdown cannot be shorter than the earliest");
        }
        boolean oneWire = groups.size() == 1
                && groups.get(0).name().isEmpty()
                && groups.get(0).pin().equals(ENABLE);
        if (!oneWire && (pwm.isPresent() || !independent(groups))) {
            throw new IllegalArgumentException(
                    "a chip with groups has two or more, each with its own name, its own pin and a 0 mA step; and no PWM");
        }
    }

    /** A chip whose enable pin also takes the pulses, and counts their rising edges. */
    public static Chip oneWire(int leds, Timing timing, Steps steps) {
        return grouped(timing, new Group("", ENABLE, leds, steps));
    }

    /** A chip with an enable pin and a further pin for each group, which counts rising edges. */
    public static Chip grouped(Timing timing, Group... groups) {
        return new Chip(timing, List.of(groups), Edge.RISING, Optional.empty(), Optional.empty());
    }

    /** Counting on this edge. */
    public Chip countsOn(Edge edge) {
        return new Chip(timing, groups, edge, pwm, ratings);
    }

    /** With its PWM input wired. */
    public Chip pwm(Frequency frequency, double minDuty) {
        return new Chip(timing, groups, countsOn, Optional.of(new Pwm(frequency, minDuty)), ratings);
    }

    /** With these recommended operating conditions. */
    public Chip rated(Voltage minSupply, Voltage maxSupply, Current maxCurrent) {
        return new Chip(timing, groups, countsOn, pwm, Optional.of(new Ratings(minSupply, maxSupply, maxCurrent)));
    }

    /** The keys of the chip's pins: {@link #ENABLE} first, then those of the groups. The PWM input is not among them. */
    public List<String> pins() {
        return Stream.concat(Stream.of(ENABLE), groups.stream().map(Group::pin))
                .distinct()
                .toList();
    }

    private static boolean independent(List<Group> groups) {
        Set<String> names = new HashSet<>(Set.of(""));
        Set<String> pins = new HashSet<>(Set.of(ENABLE));
        return groups.size() > 1
                && groups.stream()
                        .allMatch(group -> names.add(group.name())
                                && pins.add(group.pin())
                                && group.steps().currents().contains(Current.ZERO));
    }
}
