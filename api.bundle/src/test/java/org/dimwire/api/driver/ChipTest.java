package org.dimwire.api.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import org.junit.jupiter.api.Test;

class ChipTest {
    private static final Timing NO_SHUTDOWN = Timing.low(micros(1), micros(100));
    private static final Timing TIMING = NO_SHUTDOWN.shutdown(micros(1500));

    @Test
    void aChipNeedsItsShutdownTime() {
        assertThatThrownBy(() -> Chip.oneWire(1, NO_SHUTDOWN, Steps.cycle(2, n -> milliamps(n))))
                .hasMessageContaining("sure shutdown");
    }

    @Test
    void aGroupMustBeAbleToGoDarkAlone() {
        Steps alwaysLit = Steps.cycle(2, n -> milliamps(n + 1));
        assertThatThrownBy(() -> Chip.grouped(
                        TIMING, new Chip.Group("a", "pin.a", 1, alwaysLit), new Chip.Group("b", "pin.b", 1, alwaysLit)))
                .hasMessageContaining("0 mA step");
    }

    @Test
    void descriptionsFromDifferentFunctionsAreEqualIfTheirFiguresAre() {
        assertThat(Chip.oneWire(1, TIMING, Steps.cycle(3, n -> milliamps(n * 0.1))))
                .isEqualTo(Chip.oneWire(1, TIMING, Steps.cycle(3, n -> milliamps(n / 10.0))));
    }
}
