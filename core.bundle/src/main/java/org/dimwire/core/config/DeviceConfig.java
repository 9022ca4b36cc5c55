package org.dimwire.core.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.units.Current;
import org.dimwire.core.wire.Curve;
import org.dimwire.core.wire.Scale;
import org.dimwire.support.Quantity;

/**
 * A device's checked settings, and its driver's description of the chip. This plain data can outlive the driver.
 *
 * @param asked the keys that core and the driver know
 * @param askedByDriver the keys that the description depends on
 * @param leds how many of the chip's channels have an LED
 * @param scales one for each group of the chip
 */
public record DeviceConfig(
        Map<String, String> settings,
        Set<String> asked,
        Set<String> askedByDriver,
        String name,
        String chipName,
        Origin origin,
        String transport,
        Chip chip,
        int leds,
        List<Scale> scales,
        Startup startup,
        List<String> warnings) {

    /** The standard resistors that the datasheets suggest exceed the rated current by up to this factor. */
    private static final double RATING_SLACK = 1.01;

    /**
     * Checks the settings and has the driver describe the chip. Whatever the driver throws is passed on.
     *
     * @throws IllegalArgumentException if a setting is wrong
     */
    public static DeviceConfig read(
            Map<String, String> values,
            String name,
            String chipName,
            LedDriver driver,
            Origin origin,
            String transport) {
        AskedSettings settings = new AskedSettings(values);
        Chip chip = Objects.requireNonNull(driver.describe(settings), "no description");
        Set<String> askedByDriver = settings.asked();
        int channels = channelsOf(chip.groups());
        int leds = settings.has("leds") ? settings.integer("leds", 1, channels) : channels;
        List<Scale> scales = scales(chip, settings);
        Startup startup = settings.has("startup")
                ? settings.parse("startup", "off", text -> startup(text, scales))
                : new Startup.At(Brightness.OFF);
        Set<String> asked = settings.asked();
        return new DeviceConfig(
                values,
                asked,
                askedByDriver,
                name,
                chipName,
                origin,
                transport,
                chip,
                leds,
                scales,
                startup,
                warnings(name, chipName, chip, values, asked));
    }

    /** A stand-in for the absent driver, if these settings change nothing that the chip's description depends on. */
    public Optional<LedDriver> rememberedDriver(String wantedChip, Map<String, String> values) {
        boolean unchanged = wantedChip.equals(chipName)
                && askedByDriver.stream().allMatch(key -> Objects.equals(values.get(key), settings.get(key)));
        LedDriver standIn = other -> {
            askedByDriver.forEach(other::find);
            return chip;
        };
        return unchanged ? Optional.of(standIn) : Optional.empty();
    }

    /** The name of each light, by the name of its group and in the chip's order. A chip's only group is named "". */
    public Map<String, String> lightNames() {
        Map<String, String> names = new LinkedHashMap<>();
        chip.groups()
                .forEach(group -> names.put(group.name(), group.name().isEmpty() ? name : name + "." + group.name()));
        return names;
    }

    /** Each group's current limit. The LEDs may exceed it only for a moment, while pulses are sent. */
    public List<Current> limits() {
        return scales.stream().map(Scale::maximum).toList();
    }

    /** The channels of a group that have an LED, counted from 1 through all groups. */
    public List<Integer> channels(int group) {
        int before = channelsOf(chip.groups().subList(0, group));
        int last = Math.min(leds, before + chip.groups().get(group).leds());
        return IntStream.rangeClosed(before + 1, last).boxed().toList();
    }

    private static int channelsOf(List<Chip.Group> groups) {
        return groups.stream().mapToInt(Chip.Group::leds).sum();
    }

    private static List<Scale> scales(Chip chip, Settings settings) {
        Curve curve =
                Curve.valueOf(settings.choice("curve", "linear", "perceptual").toUpperCase(Locale.ROOT));
        return chip.groups().stream()
                .map(group -> settings.has("max.current")
                        ? settings.parse("max.current", "a current", text -> Scale.of(chip, group, limit(text), curve))
                        : Scale.of(chip, group, group.steps().fullScale(), curve))
                .toList();
    }

    private static Current limit(String text) {
        return Current.milliamps(1000 * Quantity.CURRENT.parse(text));
    }

    private static Startup startup(String text, List<Scale> scales) {
        if (text.equalsIgnoreCase("restore")) {
            return new Startup.Restore();
        }
        try {
            Brightness brightness = Brightness.parse(text);
            scales.forEach(scale -> scale.check(brightness));
            return new Startup.At(brightness);
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(wrong.getMessage() + "; or restore", wrong);
        }
    }

    private static List<String> warnings(
            String name, String chipName, Chip chip, Map<String, String> values, Set<String> asked) {
        List<String> warnings = new ArrayList<>();
        Current fullScale = Collections.max(
                chip.groups().stream().map(group -> group.steps().fullScale()).toList());
        chip.ratings()
                .map(Chip.Ratings::maxCurrent)
                .filter(rated -> fullScale.compareTo(rated.times(RATING_SLACK)) > 0)
                .ifPresent(rated -> warnings.add("the full scale of " + fullScale + " is above the " + rated
                        + " recommended for the " + chipName + (asked.contains("rset") ? "; use a larger rset" : "")));
        values.keySet().stream()
                .filter(key -> !asked.contains(key) && KnownKeys.isChipSpecific(key))
                .sorted()
                .forEach(key -> warnings.add(key + " has no effect on this " + chipName + "; remove it"));
        if (name.startsWith(Devices.PID) && !values.containsKey("name")) {
            warnings.add("the light is named after its configuration's generated PID; add the key name to name it");
        }
        return List.copyOf(warnings);
    }
}
