package org.dimwire.sim.design;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The preferred values of IEC 60063. */
public enum Series {
    E12,
    E24,
    E96;

    /** Older than the formula that gives the finer series, and off it in places. */
    private static final List<Integer> E24_DECADE = List.of(
            100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300, 330, 360, 390, 430, 470, 510, 560, 620, 680,
            750, 820, 910);

    /** The values of this value's decade and the next, rising. */
    DoubleStream around(double value) {
        int exponent = (int) Math.floor(Math.log10(value)) - 2;
        return IntStream.of(exponent, exponent + 1)
                .boxed()
                .flatMapToDouble(power -> decade().mapToDouble(
                                digits -> BigDecimal.valueOf(digits, -power).doubleValue()));
    }

    private IntStream decade() {
        return switch (this) {
            case E12 -> IntStream.range(0, 12).map(i -> E24_DECADE.get(2 * i));
            case E24 -> IntStream.range(0, 24).map(E24_DECADE::get);
            case E96 -> IntStream.range(0, 96).map(i -> (int) Math.round(100 * Math.pow(10, i / 96.0)));
        };
    }
}
