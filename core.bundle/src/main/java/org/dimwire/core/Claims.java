package org.dimwire.core;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which device holds each name and each line. */
final class Claims {
    /** A device, as far as claims know it. */
    interface Owner {
        /** How to name it to the device that it keeps out. Must not block. */
        String label();

        /** What it was refused has been released. Must not block. */
        void retry();
    }

    private final Map<String, Owner> holders = new HashMap<>();
    private final Map<Owner, Set<String>> held = new HashMap<>();
    private final Map<Owner, String> refused = new HashMap<>();

    /** Names differ by more than letter case. */
    static String name(String name) {
        return "the name " + name.toLowerCase(Locale.ROOT);
    }

    synchronized @Nullable Owner holder(String thing) {
        return holders.get(thing);
    }

    /** Takes all of the things, or none. */
    synchronized void take(Owner owner, Collection<String> things) throws Obstacle {
        for (String thing : things) {
            Owner holder = holders.getOrDefault(thing, owner);
            if (!holder.equals(owner)) {
                refused.put(owner, thing);
                throw Obstacle.misconfigured(thing + " is taken by " + holder.label());
            }
        }
        things.forEach(thing -> holders.put(thing, owner));
        held.computeIfAbsent(owner, first -> new HashSet<>()).addAll(things);
    }

    /** Releases all that the owner holds but these. */
    synchronized void keep(Owner owner, Collection<String> things) {
        Set<String> mine = held.getOrDefault(owner, new HashSet<>());
        for (String thing : List.copyOf(mine)) {
            if (!things.contains(thing)) {
                mine.remove(thing);
                holders.remove(thing);
                wake(thing);
            }
        }
    }

    /** Releases everything, and forgets the owner. */
    synchronized void leave(Owner owner) {
        refused.remove(owner);
        keep(owner, List.of());
        held.remove(owner);
    }

    private void wake(String released) {
        for (Owner waiting : List.copyOf(refused.keySet())) {
            if (refused.remove(waiting, released)) {
                waiting.retry();
            }
        }
    }
}
