package org.dimwire.core.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.api.units.Current.milliamps;

import java.util.List;
import org.dimwire.api.Brightness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleTest {
    private static Scale limitedTo(double milliamps) {
        return Scale.of(Chips.DARK_FIRST, Chips.DARK_FIRST.groups().get(0), milliamps(milliamps), Curve.LINEAR);
    }

    @ParameterizedTest
    @CsvSource({"12.4mA,12", "12.6mA,13", "12.5mA,12", "0.001mA,1", "0mA,0", "0,0", "100,31", "off,0"})
    void picksTheNearestLevelAndKeepsARequestLit(String asked, int expected) {
        assertThat(limitedTo(31).nearest(Brightness.parse(asked)).current()).isEqualTo(milliamps(expected));
    }

    @Test
    void neverGoesAboveTheMaximumEvenIfThatIsNearer() {
        Scale scale = limitedTo(10.9);
        assertThat(scale.nearest(Brightness.percent(100)).current()).isEqualTo(milliamps(10));
        assertThat(scale.nearest(Brightness.percent(50)).current()).isEqualTo(milliamps(5));
        assertThatThrownBy(() -> scale.check(Brightness.parse("11mA"))).hasMessageContaining("give 0 to 10.90 mA");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 32})
    void aLimitOutsideTheChipIsRefused(double limit) {
        assertThatThrownBy(() -> limitedTo(limit)).hasMessageEndingWith("is outside 1.00 mA to 31.00 mA");
    }

    @Test
    void everyLevelIsReachedByItsOwnPercentageAndItsOwnPrintedCurrent() {
        for (Scale scale : Chips.allScales()) {
            for (Level level : scale.levels()) {
                assertThat(scale.nearest(Brightness.percent(scale.percent(level.current()))))
                        .isEqualTo(level);
                assertThat(scale.nearest(Brightness.parse(level.current().toString())))
                        .isEqualTo(level);
            }
        }
    }

    @Test
    void halfLightnessIsEighteenPercentOfTheCurrent() {
        assertThat(Curve.PERCEPTUAL.share(50)).isCloseTo(0.1842, within(1e-4));
    }

    @Test
    void pwmGivesAThousandLevelsOnWhichNeitherFactorEverTurnsBack() {
        List<Level> lit = Chips.scale(Chips.PWM, Curve.LINEAR).levels().stream()
                .filter(Level::lit)
                .toList();
        assertThat(lit).hasSizeGreaterThanOrEqualTo(1000);
        assertThat(lit.stream().map(Level::current).toList()).isSorted().doesNotHaveDuplicates();
        assertThat(lit.stream().map(Level::step).toList()).isSorted();
        assertThat(lit.stream().map(Level::duty).toList())
                .isSorted()
                .startsWith(0.02)
                .endsWith(1.0);
    }
}
