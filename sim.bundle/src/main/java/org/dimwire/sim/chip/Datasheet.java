package org.dimwire.sim.chip;

import static org.dimwire.api.sim.Power.Mode.X1;
import static org.dimwire.api.sim.Power.Mode.X1_33;
import static org.dimwire.api.sim.Power.Mode.X1_5;
import static org.dimwire.api.sim.Power.Mode.X2;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dimwire.api.units.Current;
import org.dimwire.sim.chip.Electrical.Gear;
import org.dimwire.sim.chip.Electrical.Protection;
import org.dimwire.support.Text;

/** The figures of the five chips. What a datasheet does not give comes from {@link Assumed}. */
public enum Datasheet {
    CAT3614,
    CAT3616,
    CAT3643,
    CAT3648,
    CAT3649;

    /** V_RSET, on both chips that have the pin. */
    public static final double RSET_VOLTS = 0.6;

    /** How far V_RSET may be from that, in volts. */
    public static final double RSET_SPREAD = 0.02;

    /** V_LO: an input is sure to be low up to this. The CAT3616's is borrowed from the CAT3614, as is its V_HI. */
    public static final double LOW_VOLTS = 0.4;

    /** V_HI: an input is sure to be high from this on. */
    public static final double HIGH_VOLTS = 1.3;

    /** The resistor inside the CAT3649 that C_PWM forms a filter with. */
    public static final double PWM_FILTER_OHMS = 150e3;

    /** The CAT3649's 200 kHz, as nanoseconds. */
    public static final long PWM_MIN_PERIOD = 5000;

    /** The CAT3649's 1 % duty at 100 kHz, as nanoseconds. */
    public static final long PWM_MIN_HIGH = 100;

    /** The CAT3649's shortest T_PWRDWN, in nanoseconds: a low on ADIM or PWM this long may shut it down. */
    public static final long SHORTEST_POWER_DOWN = 12_500_000;

    /** The chip with this part number or ordering code, if it is one of the five. */
    public static Optional<Datasheet> find(String code) {
        String number = Text.partNumber(code);
        return Arrays.stream(values())
                .filter(chip -> chip.name().equals(number))
                .findFirst();
    }

    /** The chip with this part number or ordering code, or else an error that names the five. */
    public static Datasheet named(String code) {
        return find(code).orElseThrow(() -> new IllegalArgumentException(Text.quote(code) + " is not " + choices()));
    }

    /** The five part numbers, for a message. */
    public static String choices() {
        return Text.either(Arrays.stream(values()).map(Datasheet::name).toList());
    }

    /** How many LED pins it has. */
    public int channels() {
        return switch (this) {
            case CAT3643 -> 3;
            case CAT3614, CAT3648 -> 4;
            case CAT3616, CAT3649 -> 6;
        };
    }

    /** The full-scale current over the current through RSET; 0 if the chip has no such pin. */
    public double rsetGain() {
        return switch (this) {
            case CAT3643 -> 132;
            case CAT3648 -> Assumed.RSET_GAIN;
            case CAT3614, CAT3616, CAT3649 -> 0;
        };
    }

    /** The highest step in milliamperes, with this RSET if the chip takes one. */
    public double fullScale(double rsetOhms) {
        return switch (this) {
            case CAT3614, CAT3616 -> 31;
            case CAT3643, CAT3648 -> 1000 * rsetGain() * RSET_VOLTS / rsetOhms;
            case CAT3649 -> 25;
        };
    }

    /** The current after each number of pulses, for one cycle of the counter. */
    List<Current> steps(double rsetOhms) {
        double full = fullScale(rsetOhms);
        return IntStream.range(0, this == CAT3643 ? 6 : 32)
                .mapToObj(n -> Current.milliamps(
                        switch (this) {
                            case CAT3614, CAT3616 -> n == 0 ? 0 : full - (n - 1);
                            case CAT3643 -> full * Math.pow(0.5, n);
                            case CAT3648 -> full - n * full / 31;
                            case CAT3649 -> full - n * full / 32;
                        }))
                .toList();
    }

    boolean countsFalls() {
        return this == CAT3614 || this == CAT3616;
    }

    /** Where a datasheet asks for more than a time, the limit is a nanosecond more. */
    Limits limits() {
        return switch (this) {
            case CAT3614 -> new Limits(10_000, 300, 200_000, 300, 1000, 200_000, 1_500_000);
            case CAT3616 ->
                new Limits(
                        Assumed.SETUP,
                        Assumed.SHORTEST_PULSE,
                        500_000,
                        Assumed.SHORTEST_PULSE,
                        Assumed.SHORTEST_PERIOD,
                        500_000,
                        1_500_001);
            case CAT3643 -> new Limits(10_000, 200, 100_000, 200, 0, 100_000, 1_500_000);
            case CAT3648 -> new Limits(Assumed.SETUP, 200, 100_000, 200, 0, 100_000, 1_500_000);
            // The text's longest low, which is shorter than Table 3's.
            case CAT3649 -> new Limits(Assumed.SETUP, 200, 100_000, 200, 0, SHORTEST_POWER_DOWN, 30_000_001);
        };
    }

    /** Where a table and the text disagree, these are the table's figures. */
    public Electrical electrical() {
        return switch (this) {
            case CAT3614 ->
                new Electrical(
                        List.of(new Gear(X1, 0.4, 0.5e-3), new Gear(X1_5, 2.6, 3e-3)),
                        0,
                        Assumed.THRESHOLD_VOLTS,
                        Assumed.HYSTERESIS_VOLTS,
                        400_000,
                        Protection.CAT3614);
            case CAT3616 ->
                new Electrical(
                        List.of(new Gear(X1, Assumed.OHMS_1X, 0.5e-3), new Gear(X1_5, Assumed.OHMS_1_5X, 3.5e-3)),
                        (2.2e-3 - 0.5e-3) / 6,
                        Assumed.THRESHOLD_VOLTS,
                        Assumed.HYSTERESIS_VOLTS,
                        400_000,
                        Assumed.PROTECTION);
            case CAT3643, CAT3648 ->
                new Electrical(
                        quadMode(1.0e-3, 1.7e-3, 2.2e-3, 2.4e-3),
                        0,
                        0.13,
                        0.4,
                        this == CAT3643 ? 500_000 : 120_000,
                        new Protection(1.8, 150, 0.050, 0.250, 6, true, 0, 0, Assumed.TIED_CHANNEL_AMPS));
            case CAT3649 ->
                new Electrical(
                        quadMode(1.4e-3, 2.2e-3, 2.7e-3, 2.8e-3),
                        0,
                        0.1,
                        0.3,
                        Assumed.MODE_DELAY,
                        new Protection(2.0, 150, 0.050, 0.250, 6, true, 4.5, 1, 5e-6));
        };
    }

    /** Its recommended and absolute limits. */
    public Ratings ratings() {
        return switch (this) {
            case CAT3614 -> new Ratings(3, 5.5, 31, 31, 0, Double.POSITIVE_INFINITY, 150);
            case CAT3616 -> Assumed.RATINGS;
            case CAT3643 -> new Ratings(2.5, 5.5, 25, 32, 1.3, 4.3, 125);
            case CAT3648 -> new Ratings(2.5, 5.5, 30, 30, 1.3, 4.3, 150);
            case CAT3649 -> new Ratings(2.4, 5.5, 25, 25, 1.3, 3.8, 150);
        };
    }

    private static List<Gear> quadMode(double... quiescent) {
        return List.of(
                new Gear(X1, 0.8, quiescent[0]),
                new Gear(X1_33, 5, quiescent[1]),
                new Gear(X1_5, 5, quiescent[2]),
                new Gear(X2, 10, quiescent[3]));
    }
}
