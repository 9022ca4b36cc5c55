package org.dimwire.core.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dimwire.api.Brightness;
import org.dimwire.api.Pattern;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final long MILLI = 1_000_000;
    private static final List<Scale> SCALES = Chips.allScales();
    private static final Scale WHOLE_MILLIAMPS = SCALES.get(0);

    /** The milliseconds at which the level changes, and the milliamps it changes to; the end is -1. */
    private static Map<Double, Double> changes(Timeline timeline, Scale scale) {
        Map<Double, Double> changes = new LinkedHashMap<>();
        Level last = null;
        long now = 0;
        for (var frame = timeline.at(scale, now); frame.isPresent(); frame = timeline.at(scale, now)) {
            if (!frame.get().level().equals(last)) {
                last = frame.get().level();
                changes.put((double) now / MILLI, last.current().toMilliamps());
            }
            now = frame.get().until();
        }
        changes.put((double) now / MILLI, -1.0);
        return changes;
    }

    @Property(seed = "3648", tries = 300)
    void aFadeNeverTurnsBackOrOvershootsAndEndsOnTime(
            @ForAll @IntRange(max = 7) int which,
            @ForAll @IntRange(max = 100) int from,
            @ForAll @IntRange(max = 100) int to,
            @ForAll @IntRange(min = 1, max = 2000) int millis) {
        Scale scale = SCALES.get(which);
        Map<Double, Double> changes =
                changes(Timeline.fade(Brightness.percent(from), Brightness.percent(to), millis * MILLI, 0), scale);
        List<Double> levels = new ArrayList<>(changes.values());
        levels.set(
                levels.size() - 1,
                scale.nearest(Brightness.percent(to)).current().toMilliamps());
        assertThat(levels).isSortedAccordingTo(from < to ? Comparator.naturalOrder() : Comparator.reverseOrder());
        assertThat(Collections.max(changes.keySet())).isBetween((double) millis, millis + 1.0);
    }

    @Test
    void aFadeEntersEachLevelWhenAStraightLineGetsThere() {
        assertThat(changes(
                        Timeline.fade(Brightness.parse("4mA"), Brightness.parse("1mA"), 300 * MILLI, 0),
                        WHOLE_MILLIAMPS))
                .isEqualTo(Map.of(0.0, 4.0, 100.0, 3.0, 200.0, 2.0, 300.0, -1.0));
    }

    @Test
    void aFadeToOffStartsItsShutdownEarly() {
        assertThat(changes(
                        Timeline.fade(Brightness.parse("1mA"), Brightness.OFF, 300 * MILLI, 30 * MILLI),
                        WHOLE_MILLIAMPS))
                .isEqualTo(Map.of(0.0, 1.0, 270.0, 0.0, 300.0, -1.0));
    }

    @Test
    void aBlinkJumpsBetweenTheLastLitBrightnessAndOff() {
        Pattern blink =
                Pattern.blink(Duration.ofMillis(100), Duration.ofMillis(50)).times(2);
        assertThat(changes(Timeline.of(blink, Brightness.parse("7mA")), WHOLE_MILLIAMPS))
                .isEqualTo(Map.of(0.0, 7.0, 100.0, 0.0, 150.0, 7.0, 250.0, 0.0, 300.0, -1.0));
    }

    @Test
    void pairsRampToTheNextAndTheLastToTheFirst() {
        Duration time = Duration.ofMillis(200);
        Pattern pattern = new Pattern(
                "p",
                List.of(new Pattern.Step(Brightness.OFF, time), new Pattern.Step(Brightness.parse("2mA"), time)),
                1);
        assertThat(changes(Timeline.of(pattern, Brightness.ON), WHOLE_MILLIAMPS))
                .isEqualTo(Map.of(0.0, 0.0, 100.0, 1.0, 200.0, 2.0, 300.0, 1.0, 400.0, -1.0));
    }
}
