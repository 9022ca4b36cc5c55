package org.dimwire.core.state;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.dimwire.core.config.DeviceConfig;

/** Which device holds each name and each line, and which wait for them. */
public final class Claims {
    /** A device, as far as claims know it. Neither method may block. */
    public interface Owner {
        /** How to name it to the device that it keeps out. */
        String label();

        /** What it was refused may be had now. */
        void retry();
    }

    /**
     * Another device holds something.
     *
     * @param clearing whether all that are in the way are moving elsewhere, and wait at most for each other
     */
    public record Conflict(String reason, boolean clearing) {}

    /** The claims at one moment, as one device sees them. */
    public interface View {
        /** What keeps it from having all of these. */
        Optional<Conflict> conflict(Set<String> things);
    }

    private final Map<String, Owner> holders = new HashMap<>();
    private final Map<Owner, Set<String>> held = new HashMap<>();
    private final Map<Owner, Set<String>> wishes = new HashMap<>();
    private final Map<Owner, Set<String>> refused = new LinkedHashMap<>();

    /** Names differ by more than letter case. */
    public static String name(String name) {
        return "the name " + name.toLowerCase(Locale.ROOT);
    }

    static Set<String> namesOf(DeviceConfig config) {
        Set<String> names = new HashSet<>(Set.of(name(config.name())));
        config.lightNames().forEach(light -> names.add(name(light)));
        return names;
    }

    static Set<String> of(DeviceConfig config, Wiring wiring) {
        Set<String> claims = namesOf(config);
        claims.addAll(wiring.lines());
        return claims;
    }

    /** Who holds a name or a line. */
    public synchronized Optional<Owner> holder(String thing) {
        return Optional.ofNullable(holders.get(thing));
    }

    /** Makes a decision and takes what it claims, with no other device in between. {@link #keep} ends the step. */
    public synchronized Step decide(Owner owner, Function<View, Step> decision) {
        refused.remove(owner);
        Step step = decision.apply(things -> conflict(owner, things));
        Set<String> claims = step.next().claims();
        claims.forEach(thing -> holders.put(thing, owner));
        held.computeIfAbsent(owner, first -> new HashSet<>()).addAll(claims);
        wish(owner, step.wish());
        return step;
    }

    /** Releases all that the owner holds but these. */
    public synchronized void keep(Owner owner, Set<String> things) {
        Set<String> mine = held.getOrDefault(owner, new HashSet<>());
        Set<String> released = new HashSet<>(mine);
        released.removeAll(things);
        mine.removeAll(released);
        released.forEach(holders::remove);
        refused.forEach((waiting, wanted) -> {
            if (!Collections.disjoint(wanted, released)) {
                waiting.retry();
            }
        });
    }

    /** Releases everything, and forgets the owner. */
    public synchronized void leave(Owner owner) {
        refused.remove(owner);
        wish(owner, Set.of());
        keep(owner, Set.of());
        held.remove(owner);
    }

    /** A wish that changes may start a move of several devices, or call one off. */
    private void wish(Owner owner, Set<String> things) {
        Set<String> before = things.isEmpty() ? wishes.remove(owner) : wishes.put(owner, things);
        if (!things.equals(before == null ? Set.of() : before)) {
            refused.keySet().stream().filter(other -> !other.equals(owner)).forEach(Owner::retry);
        }
    }

    private Optional<Conflict> conflict(Owner owner, Set<String> things) {
        // Names first, so that a second copy of a device is told so.
        List<String> taken = new TreeSet<>(things)
                .stream()
                        .filter(thing -> !holders.getOrDefault(thing, owner).equals(owner))
                        .sorted((a, b) -> Boolean.compare(b.startsWith(name("")), a.startsWith(name(""))))
                        .toList();
        if (taken.isEmpty()) {
            return Optional.empty();
        }
        refused.computeIfAbsent(owner, first -> new HashSet<>()).addAll(taken);
        String reason = taken.get(0) + " is taken by "
                + holders.getOrDefault(taken.get(0), owner).label();
        return Optional.of(new Conflict(reason, clearing(owner, things)));
    }

    /** Whether every device in the way, and in the way of those, has a wish that no other device shares. */
    private boolean clearing(Owner owner, Set<String> things) {
        Map<Owner, Set<String>> all = new HashMap<>(wishes);
        all.put(owner, things);
        Set<Owner> seen = new HashSet<>(Set.of(owner));
        Deque<Owner> moving = new ArrayDeque<>(seen);
        while (!moving.isEmpty()) {
            Owner next = moving.remove();
            Set<String> wish = all.get(next);
            if (wish == null
                    || all.values().stream()
                                    .filter(other -> !Collections.disjoint(other, wish))
                                    .count()
                            > 1) {
                return false;
            }
            wish.stream()
                    .map(thing -> holders.getOrDefault(thing, next))
                    .filter(seen::add)
                    .forEach(moving::add);
        }
        return true;
    }
}
