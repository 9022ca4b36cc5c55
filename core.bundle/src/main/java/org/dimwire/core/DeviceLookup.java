package org.dimwire.core;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dimwire.api.Light;
import org.dimwire.core.DeviceRegistry.Entry;
import org.dimwire.support.Text;

/** Finds devices and lights by what users call them: a device's name, a light's name, or a device's PID or handle. */
record DeviceLookup(DeviceRegistry registry) {
    private static final int MOST_NAMES_IN_A_HINT = 10;

    /** Every light, sorted by name. */
    List<Light> lights() {
        return registry.entries().stream()
                .flatMap(entry -> entry.lights.all().stream())
                .sorted(Comparator.comparing(Light::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    /** The lights of a device that a name stands for: all of them, one of them, or none. */
    static List<Light> lights(Entry entry, String name) {
        List<Light> all = entry.lights.all();
        return entry.isCalled(name)
                ? all
                : all.stream()
                        .filter(light -> light.name().equalsIgnoreCase(name))
                        .toList();
    }

    /** The device that has this name, or a light of this name. If two have the name, the one that has claimed it wins. */
    Entry ownerOf(String name) {
        return candidates(name)
                .filter(entry -> !lights(entry, name).isEmpty())
                .findFirst()
                .orElseThrow(() -> unknown(name));
    }

    /** The device of this name, if there is one. */
    Optional<Entry> findDevice(String name) {
        return candidates(name)
                .filter(entry -> entry.isCalled(name) && !entry.removed())
                .findFirst();
    }

    Entry device(String name) {
        return findDevice(name).orElseThrow(() -> noDevice(name));
    }

    /** Says that a name is unknown, or that it is only the name of a light. */
    IllegalArgumentException noDevice(String name) {
        return candidates(name)
                .filter(entry -> !entry.isCalled(name) && !lights(entry, name).isEmpty())
                .findFirst()
                .map(entry -> new IllegalArgumentException(
                        name + " is one light of the device " + entry.name() + "; name the device"))
                .orElseGet(() -> unknown(name));
    }

    /** Every device, with the likely ones first so that a search seldom has to go through them all. */
    private Stream<Entry> candidates(String name) {
        Stream<Entry> likely = Stream.concat(registry.holder(name).stream(), registry.entry(name).stream());
        return Stream.concat(likely, registry.entries().stream());
    }

    private IllegalArgumentException unknown(String name) {
        List<String> names = lights().stream().map(Light::name).toList();
        String listed = names.stream().limit(MOST_NAMES_IN_A_HINT).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES_IN_A_HINT ? " and more" : "");
        String hint = Text.nearest(name, names)
                .map(near -> "did you mean " + near + "?")
                .orElse(names.isEmpty() ? "there are none" : "there are " + listed);
        return new IllegalArgumentException("no light is named " + Text.quote(name) + "; " + hint);
    }
}
