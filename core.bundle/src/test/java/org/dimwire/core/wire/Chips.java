package org.dimwire.core.wire;

import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.api.units.Frequency.hertz;

import java.util.List;
import java.util.stream.Stream;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;

/** One chip of each shape that the planner meets. */
final class Chips {
    static final Timing TIMING = Timing.low(micros(0.2), micros(100)).shutdown(micros(1500));
    static final Chip DARK_FIRST = Chip.oneWire(4, TIMING, Steps.cycle(32, n -> milliamps((32 - n) % 32)));
    static final Chip HALVING = Chip.oneWire(3, TIMING, Steps.cycle(6, n -> milliamps(32 >> n)));
    static final Chip NEVER_DARK = Chip.oneWire(6, TIMING, Steps.cycle(32, n -> milliamps(25.0 * (32 - n) / 32)));
    static final Chip PWM = NEVER_DARK.pwm(hertz(200e3), 0.02);
    static final Steps NO_WRAP = Steps.upTo(32, n -> milliamps((32 - n) % 32));
    static final Chip TWO_GROUPS = Chip.grouped(
            TIMING, new Chip.Group("main", "pin.enm", 4, NO_WRAP), new Chip.Group("sub", "pin.ens", 2, NO_WRAP));

    private Chips() {}

    static Scale scale(Chip chip, Curve curve) {
        Chip.Group group = chip.groups().get(0);
        return Scale.of(chip, group, group.steps().fullScale(), curve);
    }

    static List<Scale> allScales() {
        return Stream.of(DARK_FIRST, HALVING, NEVER_DARK, PWM)
                .flatMap(chip -> Stream.of(Curve.values()).map(curve -> scale(chip, curve)))
                .toList();
    }
}
