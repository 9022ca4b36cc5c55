package org.dimwire.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dimwire.api.units.Current;

/**
 * Brightness over time, as the Linux LED pattern trigger has it: the light starts each step at the step's brightness,
 * and moves evenly to the next step's over the step's time. So two steps of one brightness hold it, and a step of no
 * time is a jump. The last step leads to the first.
 *
 * @param name what {@link LightState#effect()} shows
 * @param steps from 1 to 1,024, which take from 10 ms to a day in all
 * @param repeats how many rounds to play, or {@link #FOREVER}
 */
public record Pattern(String name, List<Step> steps, int repeats) {
    /** As {@code repeats}: until another command takes over. */
    public static final int FOREVER = -1;

    /**
     * One pair of a pattern.
     *
     * @param brightness where the step starts; {@link Brightness#ON} is the last lit brightness before the pattern
     * @param time how long it takes to reach the next step, from zero to a day
     */
    public record Step(Brightness brightness, Duration time) {
        /** Refuses a time out of range. */
        public Step {
            Objects.requireNonNull(brightness, "brightness");
            if (time.isNegative() || time.compareTo(Duration.ofDays(1)) > 0) {
                throw new IllegalArgumentException("a step takes from 0 to 24 hours, not " + time);
            }
        }
    }

    /** Copies the steps and checks the limits. */
    public Pattern {
        steps = List.copyOf(steps);
        Duration round = steps.stream().map(Step::time).reduce(Duration.ZERO, Duration::plus);
        if (steps.size() > 1024 || round.toMillis() < 10 || round.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("a pattern has 1 to 1024 steps, and takes 10 ms to 24 hours in all");
        }
        if (name.isEmpty() || (repeats < 1 && repeats != FOREVER)) {
            throw new IllegalArgumentException("a pattern has a name, and plays once or more, or for ever (-1)");
        }
    }

    /** On and off, for ever. */
    public static Pattern blink(Duration on, Duration off) {
        return new Pattern("blink", flashes(on, off), FOREVER);
    }

    /** The patterns that users know by name: blink, breathe and heartbeat. Each plays for ever. */
    public static List<Pattern> builtIn() {
        Duration half = Duration.ofMillis(500);
        Duration breath = Duration.ofSeconds(2);
        Duration beat = Duration.ofMillis(70);
        // Breathing turns at the lowest lit level, as leaving a shutdown passes through full scale on most chips.
        Brightness lowest = Brightness.of(new Current(1));
        return List.of(
                blink(half, half),
                new Pattern("breathe", List.of(new Step(lowest, breath), new Step(Brightness.ON, breath)), FOREVER),
                new Pattern("heartbeat", flashes(beat, Duration.ofMillis(180), beat, Duration.ofMillis(680)), FOREVER));
    }

    /** This pattern, played so many times. */
    public Pattern times(int rounds) {
        return new Pattern(name, steps, rounds);
    }

    private static List<Step> flashes(Duration... onThenOff) {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < onThenOff.length; i++) {
            Brightness level = i % 2 == 0 ? Brightness.ON : Brightness.OFF;
            steps.add(new Step(level, onThenOff[i]));
            steps.add(new Step(level, Duration.ZERO));
        }
        return steps;
    }
}
