package org.dimwire.core.state;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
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

    public synchronized Optional<Owner> holder(String thing) {
        return Optional.ofNullable(holders.get(thing));
    }

    /** Makes a decision and takes what it claims, with no other device in between. {@link #settle} ends the step. */
    public synchronized Step decide(Owner owner, Function<View, Step> decision) {
        refused.remove(owner);
        Step step = decision.apply(things -> conflict(owner, things));
        step.next().claims().forEach(thing -> holders.put(thing, owner));
        wish(owner, step.wish());
        return step;
    }

    /** Releases what the owner had before a step, or took for it, and does not have after it. */
    public synchronized void settle(Owner owner, Set<String> before, Set<String> taken, Set<String> after) {
        Set<String> released = new HashSet<>(before);
        released.addAll(taken);
        released.removeAll(after);
        released.forEach(holders::remove);
        // To get what another device wishes for may call off a move that yet others have made way for.
        boolean thwarts = wishes.values().stream()
                .flatMap(Set::stream)
                .anyMatch(thing -> after.contains(thing) && !before.contains(thing));
        wake(owner, wanted -> thwarts || !Collections.disjoint(wanted, released));
    }

    /** Releases what the owner has, and forgets it. */
    public synchronized void leave(Owner owner, Set<String> held) {
        refused.remove(owner);
        wish(owner, Set.of());
        held.forEach(thing -> holders.remove(thing, owner));
        wake(owner, wanted -> !Collections.disjoint(wanted, held));
    }

    /** A wish that changes may start a move of several devices, or call one off. */
    private void wish(Owner owner, Set<String> things) {
        Set<String> before = things.isEmpty() ? wishes.remove(owner) : wishes.put(owner, things);
        wake(owner, wanted -> !things.equals(before == null ? Set.of() : before));
    }

    private void wake(Owner cause, Predicate<Set<String>> byWhatItWasRefused) {
        refused.forEach((waiting, wanted) -> {
            if (!waiting.equals(cause) && byWhatItWasRefused.test(wanted)) {
                waiting.retry();
            }
        });
    }

    private Optional<Conflict> conflict(Owner owner, Set<String> things) {
        // Names first, so that a second copy of a device is told so.
        List<String> taken = things.stream()
                .filter(thing -> !holders.getOrDefault(thing, owner).equals(owner))
                .sorted(Comparator.comparing((String thing) -> !thing.startsWith(name("")))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        if (taken.isEmpty()) {
            return Optional.empty();
        }
        refused.computeIfAbsent(owner, first -> new HashSet<>()).addAll(taken);
        Owner holder = holders.getOrDefault(taken.get(0), owner);
        return Optional.of(new Conflict(taken.get(0) + " is taken by " + holder.label(), clearing(owner, things)));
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
