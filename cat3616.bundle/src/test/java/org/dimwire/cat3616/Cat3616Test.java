package org.dimwire.cat3616;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.units.Current.milliamps;

import java.util.Map;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;

class Cat3616Test {
    private static Chip describe(Map<String, ?> settings) {
        return new Cat3616().describe(Settings.of(settings));
    }

    @Test
    void threeWiresGiveFourMainAndTwoSubLeds() {
        Chip chip = describe(Map.of("pin.enm", 5, "pin.ens", 6));
        assertThat(chip.groups())
                .map(group -> group.name() + " " + group.pin() + " " + group.leds())
                .containsExactly("main pin.enm 4", "sub pin.ens 2");
    }

    @Test
    void oneWireGivesOneGroupOfSix() {
        assertThat(describe(Map.of()).groups()).map(Chip.Group::leds).containsExactly(6);
    }

    @Test
    void thirtyTwoPulsesEndDarkAndNoMoreAreSentUnlessItWraps() {
        Steps steps = describe(Map.of()).groups().get(0).steps();
        assertThat(steps.wraps()).isFalse();
        assertThat(steps.currents())
                .startsWith(Current.ZERO, milliamps(31))
                .endsWith(milliamps(1), Current.ZERO)
                .hasSize(33);
        assertThat(describe(Map.of("wrap", "true")).groups().get(0).steps().wraps())
                .isTrue();
    }

    @Test
    void twoWiresAreRefused() {
        assertThatThrownBy(() -> describe(Map.of("pin.enm", 5))).hasMessageStartingWith("pin.ens is missing");
    }
}
