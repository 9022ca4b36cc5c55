package org.dimwire.sim.chip;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.units.Current;
import org.dimwire.api.units.Frequency;
import org.dimwire.api.units.Resistance;

/**
 * A chip as it sits on a board.
 *
 * @param name its part number
 * @param datasheet where its figures come from; empty if they come from its driver
 * @param limits its timing
 * @param countsFalls whether the start of a pulse steps a counter, and not its end
 * @param wires the names of its inputs: the enable pin first, and {@link #PWM} last if that is wired
 * @param groups its counters
 * @param leds how many of its channels have an LED; the rest are tied to VOUT
 * @param pwmPeriod the period that its PWM pin is driven with, in nanoseconds; 0 if the pin is tied high
 */
public record Part(
        String name,
        Optional<Datasheet> datasheet,
        Limits limits,
        boolean countsFalls,
        List<String> wires,
        List<Group> groups,
        int leds,
        long pwmPeriod) {
    /** The name of the PWM wire. */
    public static final String PWM = "pwm";

    /**
     * A counter and its LEDs.
     *
     * @param name empty if it is the only one
     * @param wire the index of the wire that takes its pulses
     * @param channels how many LED pins it sets
     * @param steps the current after each number of pulses
     * @param wraps whether a pulse after the last step is known to lead to the first
     */
    public record Group(String name, int wire, int channels, List<Current> steps, boolean wraps) {}

    /** One of the five chips, wired as the settings say. It asks only for the keys that this chip has. */
    public static Part of(Datasheet sheet, Settings settings) {
        List<Current> steps = sheet.steps(sheet.rsetGain() > 0 ? rset(settings) : 0);
        boolean wraps = sheet != Datasheet.CAT3616 || settings.flag("wrap");
        if (!wraps) {
            // The 32nd pulse is known to switch the group off, and the 33rd is not described.
            steps = new ArrayList<>(steps);
            steps.add(Current.ZERO);
        }
        List<String> wires = List.of(sheet == Datasheet.CAT3649 ? "adim" : "en");
        List<Group> groups = List.of(new Group("", 0, sheet.channels(), steps, wraps));
        long period = 0;
        if (sheet == Datasheet.CAT3616 && (settings.has("pin.enm") || settings.has("pin.ens"))) {
            wires = List.of("en", "enm", "ens");
            groups = List.of(new Group("main", 1, 4, steps, wraps), new Group("sub", 2, 2, steps, wraps));
        } else if (sheet == Datasheet.CAT3649 && settings.has(PWM)) {
            wires = List.of("adim", PWM);
            period = pwmFrequency(settings).period().toNanos();
        }
        int leds = leds(sheet, settings, sheet.channels());
        return new Part(
                sheet.name(), Optional.of(sheet), sheet.limits(), sheet.countsFalls(), wires, groups, leds, period);
    }

    /** The keys that {@link #of} may ask for. */
    public static List<String> keys(Datasheet sheet) {
        return switch (sheet) {
            case CAT3614 -> List.of("leds");
            case CAT3616 -> List.of("leds", "pin.enm", "pin.ens", "wrap");
            case CAT3643, CAT3648 -> List.of("leds", "rset");
            case CAT3649 -> List.of("leds", PWM, "pwm.frequency");
        };
    }

    /** A chip that has no model here, taken at its driver's word. */
    public static Part describedBy(String name, Chip chip) {
        Timing timing = chip.timing();
        Limits limits = new Limits(
                timing.setup().toNanos(),
                timing.minLow().toNanos(),
                timing.maxLow().toNanos(),
                timing.minHigh().toNanos(),
                timing.minPeriod().toNanos(),
                timing.earliestShutdown().toNanos(),
                timing.shutdown().toNanos());
        List<String> wires = new ArrayList<>();
        chip.pins().forEach(pin -> wires.add(pin.equals(Chip.ENABLE) ? "en" : pin.substring("pin.".length())));
        chip.pwm().ifPresent(pwm -> wires.add(PWM));
        List<Group> groups = chip.groups().stream()
                .map(group -> new Group(
                        group.name(),
                        chip.pins().indexOf(group.pin()),
                        group.leds(),
                        group.steps().currents(),
                        group.steps().wraps()))
                .toList();
        return new Part(
                name,
                Optional.empty(),
                limits,
                chip.countsOn() == Chip.Edge.FALLING,
                List.copyOf(wires),
                groups,
                groups.stream().mapToInt(Group::channels).sum(),
                chip.pwm().map(pwm -> pwm.frequency().period().toNanos()).orElse(0L));
    }

    /** What a user should know of a chip that is taken at its driver's word. */
    public Optional<String> caveat() {
        return datasheet.isPresent()
                ? Optional.empty()
                : Optional.of("The simulator has no model of the " + name
                        + ", so it runs the driver's own description and cannot check it against a datasheet.");
    }

    /** The low on the PWM pin that may shut the chip down. A driver does not say, so one that outlasts a cycle may. */
    long doubtfulPwmLow() {
        return datasheet.isPresent() ? Datasheet.SHORTEST_POWER_DOWN : pwmPeriod + limits.earliestShutdown();
    }

    /** Whether a long low on this wire is known to shut the chip down. */
    boolean shutsDownBy(int wire) {
        return wire == 0 || (wire == pwmWire() && datasheet.isPresent());
    }

    /** The index of the PWM wire, or -1. */
    public int pwmWire() {
        return pwmPeriod > 0 ? wires.size() - 1 : -1;
    }

    /** How many wires there are besides the PWM wire. */
    public int pins() {
        return pwmPeriod > 0 ? wires.size() - 1 : wires.size();
    }

    /** How many LED pins there are. */
    public int channels() {
        return groups.stream().mapToInt(Group::channels).sum();
    }

    /** The highest current of any step. */
    public Current fullScale() {
        return groups.stream()
                .flatMap(group -> group.steps().stream())
                .max(Current::compareTo)
                .orElseThrow();
    }

    /** One value for each group, as in {@code main 12.00 mA, sub 3.00 mA}; an only group goes unnamed. */
    public String perGroup(List<?> values) {
        return IntStream.range(0, values.size())
                .mapToObj(group -> (groups.get(group).name() + " " + values.get(group)).strip())
                .collect(Collectors.joining(", "));
    }

    /** The {@code leds} setting. */
    public static int leds(Datasheet sheet, Settings settings, int otherwise) {
        return settings.has("leds") ? settings.integer("leds", 1, sheet.channels()) : otherwise;
    }

    /** The {@code rset} setting, in ohms. Its range is wider than a driver's, so that a bad board can be studied. */
    public static double rset(Settings settings) {
        return settings.resistance("rset", Resistance.ohms(500), Resistance.ohms(500e3))
                .toOhms();
    }

    /** The {@code pwm.frequency} setting. */
    public static Frequency pwmFrequency(Settings settings) {
        return settings.has("pwm.frequency")
                ? settings.frequency("pwm.frequency", Frequency.hertz(1), Frequency.hertz(10e6))
                : Frequency.hertz(1000);
    }
}
