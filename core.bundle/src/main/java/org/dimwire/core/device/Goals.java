package org.dimwire.core.device;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.dimwire.api.Brightness;
import org.dimwire.core.config.DeviceConfig;
import org.dimwire.core.config.Problem;
import org.dimwire.core.config.Startup;
import org.dimwire.core.state.DeviceState;
import org.dimwire.core.store.Request;
import org.dimwire.core.store.StateStore;

/**
 * What the lights of one device should show. The goals are one immutable value that is replaced atomically, so any
 * thread can switch a light off or end the device without the device's lock. With {@code startup = restore}, each
 * requested brightness is also copied to the state store.
 */
final class Goals {
    /**
     * The goals at one moment.
     *
     * @param byGroup the goal of each group of LEDs, by the group's name and in the chip's order
     * @param restores whether the device has {@code startup = restore}
     * @param end why the device is dark for good, if it has been stopped or removed
     * @param darkness the progress of the latest off command, or of the device's end
     */
    record Value(Map<String, Goal> byGroup, boolean restores, Optional<Problem> end, Darkness darkness) {
        /** Completes, with the views of the lights, once the latest off or the device's end has reached the wires. */
        CompletableFuture<List<LightView>> dark() {
            return darkness.reached();
        }

        Goal of(String group) {
            return byGroup.getOrDefault(group, Goal.INITIAL);
        }

        /** Whether the group was switched off after the snapshot {@code earlier} was taken. */
        boolean switchedOffSince(Value earlier, String group) {
            return of(group).offs() != earlier.of(group).offs();
        }

        private Value with(Darkness next) {
            return new Value(byGroup, restores, end, next);
        }

        private Value with(BiFunction<String, Goal, Goal> change) {
            Map<String, Goal> next = new LinkedHashMap<>(byGroup);
            next.replaceAll(change);
            return new Value(next, restores, end, darkness);
        }
    }

    /**
     * The offs on their way to the wires. All offs that arrive before the wires' next turn share one future, so that
     * they take no more memory than one off, however long the device hangs.
     *
     * @param commands how many offs and ends there have been
     * @param begun whether the wires' turn has begun. A later off then needs a turn and a future of its own
     */
    record Darkness(long commands, CompletableFuture<List<LightView>> reached, boolean begun) {
        static final Darkness NONE = new Darkness(0, CompletableFuture.completedFuture(List.of()), true);
    }

    private final String pid;
    private final StateStore store;
    private final Claims claims;
    private final AtomicReference<Value> value =
            new AtomicReference<>(new Value(Map.of("", Goal.INITIAL), false, Optional.empty(), Darkness.NONE));

    Goals(String pid, StateStore store, Claims claims) {
        this.claims = claims;
        this.pid = pid;
        this.store = store;
    }

    Value get() {
        return Objects.requireNonNull(value.get());
    }

    /** Changes a group's goal and returns true, unless the group was switched off after {@code earlier} was taken. */
    boolean change(String group, Value earlier, UnaryOperator<Goal> change) {
        Value before = value.getAndUpdate(now -> now.with((each, goal) ->
                each.equals(group) && !now.switchedOffSince(earlier, group) ? change.apply(goal) : goal));
        remember();
        return !before.switchedOffSince(earlier, group);
    }

    void dropEffects(Predicate<Effect> which) {
        value.updateAndGet(now ->
                now.with((group, goal) -> goal.effect().filter(which).isPresent() ? goal.withoutEffect() : goal));
    }

    /**
     * Records that lights are to go off. If a light's group no longer exists because the chip's groups have changed,
     * every group goes off, since any of them may now drive that light's LEDs.
     */
    Value switchOff(Map<LightId, Brightness> asked, BiFunction<Goal, Brightness, Goal> off) {
        Value after = darken(now -> now.with((group, goal) -> asked.entrySet().stream()
                .filter(light -> light.getKey().group().equals(group)
                        || !now.byGroup.containsKey(light.getKey().group()))
                .findFirst()
                .map(light -> off.apply(goal, light.getValue()))
                .orElse(goal)));
        remember();
        return after;
    }

    /** Records that the device is to stay dark for good. The requests stay as they are, for the next start. */
    Value end(Problem why) {
        return darken(now -> new Value(
                now.byGroup,
                now.restores,
                now.end.filter(Problem.REMOVED::equals).or(() -> Optional.of(why)),
                now.darkness));
    }

    /**
     * Sets the device's stored brightnesses to off if it does not have {@code startup = restore} now. Otherwise turning
     * that setting on later would light a device that the user has switched off.
     */
    void switchOffOldLevels(DeviceState state) {
        if (!get().restores && !removed()) {
            store.switchOff(pid);
            if (state.named() && state.config().isEmpty()) {
                store.switchOffUnadopted(
                        state.name(), name -> claims.holderOf(name).isPresent());
            }
        }
    }

    /** Calls {@link StateStore#storeOffs} for this device. */
    CompletableFuture<Boolean> storeOffs(DeviceState state) {
        return store.storeOffs(pid, state.name());
    }

    /** Calls {@link StateStore#hasUnstoredOff} for this device. */
    boolean hasUnstoredOff(DeviceState state) {
        return store.hasUnstoredOff(pid, state.name());
    }

    /** Notes that the wires are about to follow the goals. The caller completes the returned future once they have. */
    CompletableFuture<List<LightView>> beginDarkening() {
        return value.updateAndGet(now ->
                        now.darkness.begun ? now : now.with(new Darkness(now.darkness.commands, now.dark(), true)))
                .dark();
    }

    /** Erases the stored brightnesses. The method is synchronized so that {@link #remember} cannot bring them back. */
    synchronized void erase() {
        store.put(pid, Map.of());
    }

    /**
     * Brings back the goals from before a change of the chip's groups that is being undone. If a light has been switched
     * off since, the goals stay as they are.
     */
    void restoreGroups(Value before) {
        value.updateAndGet(now -> now.darkness.commands == before.darkness.commands
                        && !now.byGroup.keySet().equals(before.byGroup.keySet())
                ? before.with((group, goal) -> goal.withoutEffect()).with(now.darkness)
                : now);
    }

    /** Gives each group of the next state a goal. A new group inherits the goal of the old group at the same index. */
    void matchGroups(DeviceState before, DeviceState next) {
        DeviceConfig config = next.config().orElseThrow();
        if (next.named()) {
            config.lightNames().forEach((group, name) -> store.adopt(pid, group, name));
        }
        boolean restores = config.startup() instanceof Startup.Restore;
        value.updateAndGet(now -> {
            List<Goal> inOrder = List.copyOf(now.byGroup.values());
            Map<String, Goal> matched = new LinkedHashMap<>();
            for (String group : config.lightNames().keySet()) {
                Goal inItsPlace = inOrder.get(Math.min(matched.size(), inOrder.size() - 1));
                Goal goal = now.byGroup.getOrDefault(group, inItsPlace.withoutEffect());
                Request stored = restores ? store.get(pid, group) : Request.NONE;
                Request request = goal.request();
                if (goal.provisional()) {
                    request = config.startup() instanceof Startup.At fixed ? stored.then(fixed.brightness()) : stored;
                } else if (before.config().isEmpty()) {
                    // The user gave a command before a driver had described the chip, and only off works then.
                    request = stored.then(Brightness.OFF);
                }
                matched.put(
                        group, new Goal(request, goal.provisional() && !next.connected(), goal.effect(), goal.offs()));
            }
            return new Value(matched, restores, now.end, now.darkness);
        });
        remember();
    }

    private boolean removed() {
        return get().end.equals(Optional.of(Problem.REMOVED));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The chained step only completes another future, and cannot fail.
    private Value darken(UnaryOperator<Value> change) {
        return value.updateAndGet(now -> {
            CompletableFuture<List<LightView>> reached = now.dark();
            if (now.darkness.begun) {
                // If the turn that has begun fails, the earlier offs wait until this off reaches the wires.
                reached = new CompletableFuture<>();
                reached.thenAccept(now.dark()::complete);
            }
            return change.apply(now).with(new Darkness(now.darkness.commands + 1, reached, false));
        });
    }

    /** Copies the requests to the store. The method is synchronized so that old requests never overwrite newer ones. */
    private synchronized void remember() {
        if (get().restores && !removed()) {
            Map<String, Request> requests = new HashMap<>();
            get().byGroup.forEach((group, goal) -> requests.put(group, goal.request()));
            store.put(pid, requests);
        }
    }
}
