package org.dimwire.core.wire;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;

/**
 * A fade or a pattern, as a pure function from elapsed time to a level. Both consist of ramps, which move evenly in
 * percent from one brightness to another. A ramp shows each level from the moment that it reaches the level's
 * percentage, so it never turns back and arrives at its target exactly at its end.
 *
 * <p>On a chip that blinks whenever it gets brighter, a rising ramp becomes a staircase with {@link #BLINK_INTERVAL}
 * between its stairs.
 */
public final class Timeline {
    /** The least nanoseconds between two rises of an effect, on a chip that blinks whenever it gets brighter. */
    public static final long BLINK_INTERVAL = 2_000_000_000;

    /** A ramp shows each level for at least this many nanoseconds, and skips levels if it has to move faster. */
    private static final long RAMP_TICK = 5_000_000;

    private static final long SHORTEST_TICK = 1_000_000;

    /**
     * The level to show at one moment.
     *
     * @param until the elapsed nanoseconds at which to ask again
     * @param jumpedTo whether a pattern has jumped to this level in order to hold it, as opposed to ramping
     */
    public record Frame(Level level, long until, boolean jumpedTo) {}

    /**
     * {@code stairsEarly} is how many nanoseconds before its end the ramp reaches its top, if it becomes a staircase.
     */
    private record Ramp(Brightness from, Brightness to, long nanos, long stairsEarly) {
        /**
         * A pattern's staircase is half a stair early. Otherwise its top would never be seen if the pattern jumps down
         * at the end of the ramp.
         */
        static Ramp ofPattern(Brightness from, Brightness to, long nanos) {
            return new Ramp(from, to, nanos, Math.min(nanos, BLINK_INTERVAL) / 2);
        }
    }

    /** The level at one point of a ramp, and the nanoseconds into the ramp at which to ask again. */
    private record Position(Level level, long until) {}

    private final List<Ramp> ramps;
    private final int rounds;
    private final long roundNanos;

    private Timeline(List<Ramp> ramps, int rounds) {
        this.ramps = ramps;
        this.rounds = rounds;
        roundNanos = ramps.stream().mapToLong(Ramp::nanos).sum();
    }

    /** A fade that reaches its target {@code lead} nanoseconds early. A fade to off needs that time to shut down. */
    public static Timeline fade(Brightness from, Brightness to, long nanos, long lead) {
        long ramp = Math.max(0, nanos - lead);
        return new Timeline(List.of(new Ramp(from, to, ramp, 0), new Ramp(to, to, nanos - ramp, 0)), 1);
    }

    /** A pattern. Its steps with {@link Brightness#ON} get the brightness in the parameter {@code on}. */
    public static Timeline of(Pattern pattern, Brightness on) {
        List<Pattern.Step> steps = pattern.steps();
        IntFunction<Brightness> at = i -> {
            Brightness brightness = steps.get(i % steps.size()).brightness();
            return brightness.equals(Brightness.ON) ? on : brightness;
        };
        return new Timeline(
                IntStream.range(0, steps.size())
                        .mapToObj(i -> Ramp.ofPattern(
                                at.apply(i),
                                at.apply(i + 1),
                                steps.get(i).time().toNanos()))
                        .toList(),
                pattern.repeats());
    }

    /** The brightest level at either end of a ramp that takes any time. */
    public Current peak(Scale scale) {
        return ramps.stream()
                .filter(ramp -> ramp.nanos() > 0)
                .flatMap(ramp -> Stream.of(ramp.from(), ramp.to()))
                .map(brightness -> scale.nearest(brightness).current())
                .max(Comparator.naturalOrder())
                .orElse(Current.ZERO);
    }

    /** The frame after so many nanoseconds, or nothing once the effect is over. */
    public Optional<Frame> at(Scale scale, long elapsed) {
        if (roundNanos == 0 || (rounds != Pattern.FOREVER && elapsed / roundNanos >= rounds)) {
            return Optional.empty();
        }
        long into = elapsed % roundNanos;
        int index = 0;
        while (into >= ramps.get(index).nanos()) {
            into -= ramps.get(index++).nanos();
        }
        Ramp ramp = ramps.get(index);
        Position position = scale.mayBlink(scale.nearest(ramp.from()), scale.nearest(ramp.to()))
                ? upStairs(ramp, scale, into)
                : along(ramp, scale, into);
        boolean jumpedTo = ramp.from().equals(ramp.to())
                && ramps.get(Math.floorMod(index - 1, ramps.size())).nanos() == 0;
        return Optional.of(
                new Frame(position.level(), elapsed + Math.max(SHORTEST_TICK, position.until() - into), jumpedTo));
    }

    /**
     * Shows the level that the smooth ramp had at the latest stair. The stairs are counted back from the ramp's end, so
     * that the top is reached on time.
     */
    private static Position upStairs(Ramp ramp, Scale scale, long into) {
        long untilTop = ramp.nanos() - ramp.stairsEarly() - into;
        if (untilTop <= 0) {
            return new Position(scale.nearest(ramp.to()), ramp.nanos());
        }
        long stairsLeft = (untilTop + BLINK_INTERVAL - 1) / BLINK_INTERVAL;
        long latestStair = ramp.nanos() - stairsLeft * BLINK_INTERVAL;
        return new Position(
                along(ramp, scale, Math.max(0, latestStair)).level(),
                latestStair + BLINK_INTERVAL - ramp.stairsEarly());
    }

    private static Position along(Ramp ramp, Scale scale, long into) {
        int first = scale.indexOf(ramp.from());
        int last = scale.indexOf(ramp.to());
        if (first == last) {
            return new Position(scale.levels().get(first), ramp.nanos());
        }
        IntToDoubleFunction percent = i -> scale.percent(scale.levels().get(i).current());
        double start = percent.applyAsDouble(first);
        double nanosPerPercent = ramp.nanos() / (percent.applyAsDouble(last) - start);
        IntToLongFunction entry = i -> Math.round((percent.applyAsDouble(i) - start) * nanosPerPercent);
        int reached = first;
        int ahead = last;
        while (Math.abs(ahead - reached) > 1) {
            int middle = (reached + ahead) / 2;
            if (entry.applyAsLong(middle) <= into) {
                reached = middle;
            } else {
                ahead = middle;
            }
        }
        long until = Math.max(entry.applyAsLong(ahead), into + RAMP_TICK);
        return new Position(scale.levels().get(reached), Math.min(ramp.nanos(), until));
    }
}
