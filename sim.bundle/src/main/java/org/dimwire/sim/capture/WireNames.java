package org.dimwire.sim.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dimwire.sim.capture.Capture.Wire;
import org.dimwire.support.Text;

/** Finds the wire of a capture that a user means. */
final class WireNames {
    private static final int SHOWN = 16;

    private final List<Wire> wires;

    WireNames(List<Wire> wires) {
        if (wires.isEmpty()) {
            throw new IllegalArgumentException("it has no one-bit wire, and none in volts");
        }
        this.wires = wires;
    }

    boolean has(String name) {
        return !matching(name).isEmpty();
    }

    /** By its whole path or else its name; else in any letter case and spacing; else by its number, as 17 for gpio17. */
    Wire named(String name) {
        List<Wire> found = matching(name);
        if (found.isEmpty()) {
            throw new IllegalArgumentException(
                    "it has no wire " + Text.quote(name) + "; give " + list(wires, Wire::name));
        }
        if (found.stream().map(Wire::code).distinct().count() > 1) {
            throw new IllegalArgumentException(Text.quote(name) + " names several wires: " + list(found, Wire::path));
        }
        return found.get(0);
    }

    /** The enable wire when the user names none: the one that is called so, or the only one. */
    Wire enable() {
        for (String name : List.of("en", "adim", "en/dim")) {
            if (has(name)) {
                return named(name);
            }
        }
        if (wires.size() > 1) {
            throw new IllegalArgumentException("name the chip's wire after the file: " + list(wires, Wire::name));
        }
        return wires.get(0);
    }

    private List<Wire> matching(String name) {
        String plain = plain(name);
        List<Predicate<Wire>> tests = List.of(
                wire -> wire.path().equals(name),
                wire -> wire.name().equals(name),
                wire -> plain(wire.path()).equals(plain),
                wire -> plain(wire.name()).equals(plain),
                wire -> plain(wire.name()).replaceFirst("^\\D+(?=\\d+$)", "").equals(plain));
        return tests.stream()
                .map(test -> wires.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[ _/-]", "");
    }

    private static String list(List<Wire> some, Function<Wire, String> name) {
        List<String> names = new ArrayList<>(
                some.stream().limit(SHOWN).map(name).map(Text::quote).toList());
        if (some.size() > SHOWN) {
            names.add("one of " + (some.size() - SHOWN) + " more");
        }
        return Text.either(names);
    }
}
